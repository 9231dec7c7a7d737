/** What the editor knows of each dialect: its words, and completions from the catalog. */
import { type Completion, type CompletionSource, ifNotIn } from '@codemirror/autocomplete';
import { PostgreSQL, sql, SQLDialect, type SQLNamespace } from '@codemirror/lang-sql';
import type { Extension } from '@codemirror/state';
import type { DatabaseSummary, Dialect, FunctionSummary, RelationSummary } from '../http/api.js';
import { quoted } from './wording.js';

export interface Vocabulary {
  readonly dialect: Dialect;
  readonly currentDatabase: string;
  readonly databases: readonly DatabaseSummary[];
  readonly functions: readonly FunctionSummary[];
}

const SPARK_KEYWORDS = `add all alter analyze and anti any as asc begin between by cache cascade case cast cluster column
  columns comment commit create cross cube current database databases declare default delete desc describe distinct
  distribute drop else end escape except exists explain extended external filter first following for formatted from full
  function functions global grant group grouping having if ilike in inner insert intersect interval into is join last
  lateral left like limit location matched merge natural not nulls offset on optimize options or order outer over
  overwrite partition partitioned pivot preceding qualify range recursive rename replace reset revoke right rlike
  rollback rollup row rows select semi set sets show sort table tables tablesample tblproperties temporary then to
  truncate unbounded uncache union unpivot update use user using values variable view views when where window with`;
const SPARK_TYPES = `array bigint binary boolean char date decimal double float int map smallint string struct time
  timestamp timestamp_ntz tinyint varchar variant`;

const spaced = (words: string): string => words.replace(/\s+/g, ' ');

const DIALECTS: Readonly<Record<Dialect, SQLDialect>> = {
  spark: SQLDialect.define({
    keywords: spaced(SPARK_KEYWORDS),
    types: spaced(SPARK_TYPES),
    backslashEscapes: true,
    doubleQuotedStrings: true,
    identifierQuotes: '`',
  }),
  postgres: PostgreSQL,
};

const RESERVED = new Set(`${SPARK_KEYWORDS} true false null`.split(/\s+/));

/** A name as it must be typed. */
export function identifier(name: string, dialect: Dialect): string {
  const plain = dialect === 'spark' ? /^[a-z_]\w*$/i : /^[a-z_][a-z\d_]*$/;
  return plain.test(name) && !RESERVED.has(name.toLowerCase()) ? name : quoted(name, dialect);
}

export function languageOf(vocabulary: Vocabulary): Extension {
  const dialect = DIALECTS[vocabulary.dialect];
  const autocomplete = ifNotIn(['String', 'QuotedIdentifier', 'LineComment', 'BlockComment'], bareNames(vocabulary));
  return [
    sql({ dialect, schema: namespaceOf(vocabulary), upperCaseKeywords: true }),
    dialect.language.data.of({ autocomplete }),
  ];
}

/** For names after a dot, and for the tables that need no database before them. */
function namespaceOf({ databases, currentDatabase, dialect }: Vocabulary): SQLNamespace {
  const entry = (name: string, type: string, children: SQLNamespace): [string, SQLNamespace] => [
    name.replaceAll('.', '\\.'),
    { self: { label: name, type, apply: identifier(name, dialect) }, children },
  ];
  const tablesOf = ({ tables }: DatabaseSummary): [string, SQLNamespace][] =>
    tables.map((table) => entry(table.name, 'class', columnsOf(table, dialect)));
  return Object.fromEntries([
    ...databases
      .filter(({ name, warning }) => name !== '' && !warning)
      .map((each) => entry(each.name, 'namespace', Object.fromEntries(tablesOf(each)))),
    ...databases
      .filter(({ name }) => name === '' || name === currentDatabase)
      .reverse()
      .flatMap(tablesOf),
  ]);
}

function columnsOf({ columns }: RelationSummary, dialect: Dialect): Completion[] {
  return columns.map(({ name, type }) => ({
    label: name,
    apply: identifier(name, dialect),
    type: 'property',
    detail: type,
    boost: 2,
  }));
}

/** The columns of the tables that the text mentions, and the functions. */
function bareNames({ databases, functions, dialect }: Vocabulary): CompletionSource {
  const tables = databases.flatMap((database) => database.tables);
  const calls = functions
    .filter(({ name }) => /^\w+$/.test(name) && dialect === 'spark')
    .map(({ name, usage, summary }): Completion => ({
      label: name,
      type: 'function',
      detail: `(${usage})`,
      info: summary,
      boost: -2,
    }));
  return (context) => {
    const word = context.matchBefore(/[\w.]*/);
    if (!word || word.text.includes('.') || (word.text === '' && !context.explicit)) return null;
    const text = context.state.doc.toString().toLowerCase();
    const columns = tables
      .filter(({ name }) => text.includes(name.toLowerCase()))
      .flatMap((table) => columnsOf(table, dialect));
    return { from: word.from, options: [...columns, ...calls], validFor: /^\w*$/ };
  };
}
