/** CREATE TABLE and REPLACE TABLE, with their column definitions. */
import { errors } from '../../errors/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type {
  Buckets,
  ColumnDefinition,
  ColumnPosition,
  CreateTable,
  Statement,
  TableStorage,
} from '../../plan/unresolved/statement.js';
import type { Field } from '../../types/data-type.js';
import { binaryCollation, dataType, typedColumn } from './data-types.js';
import { expression } from './expressions.js';
import { integer, string } from './literals.js';
import { endsItem, isName, startsQuery } from './lookahead.js';
import { dottedName, identifier, identifierList, simpleName } from './names.js';
import { type Clauses, clausesInAnyOrder, ifNotExists, properties, refusing } from './properties.js';
import { query } from './queries.js';
import type { Tokens } from './tokens.js';

const CONSTRAINT_WORDS = ['CONSTRAINT', 'CHECK', 'UNIQUE', 'PRIMARY', 'FOREIGN', 'REFERENCES'];

/** Goes on from a column's name, and stops before anything but NOT NULL, DEFAULT and COMMENT. */
export function columnNamed(tokens: Tokens, start: number, name: string): ColumnDefinition {
  const type = dataType(tokens);
  const clauses = clausesInAnyOrder(tokens, {
    'NOT NULL': () => true,
    DEFAULT: () => tokens.sourced(expression),
    COMMENT: string,
  });
  const nullable = !clauses['NOT NULL'];
  return { name, type, nullable, default: clauses.DEFAULT, comment: clauses.COMMENT, span: tokens.spanFrom(start) };
}

export function atColumnConstraint(tokens: Tokens): boolean {
  return CONSTRAINT_WORDS.includes(tokens.current.key);
}

export function refuseTableConstraint(tokens: Tokens): void {
  const { key } = tokens.peek(1);
  const named = tokens.at('CONSTRAINT') && CONSTRAINT_WORDS.includes(tokens.peek(2).key);
  if (named || (atColumnConstraint(tokens) && (key === '(' || key === 'KEY')))
    throw tokens.unsupported('A table constraint');
}

export function tableColumn(tokens: Tokens): ColumnDefinition {
  refuseTableConstraint(tokens);
  const column = columnNamed(tokens, tokens.start, identifier(tokens));
  if (tokens.at('GENERATED')) throw tokens.unsupported('A generated or identity column');
  if (atColumnConstraint(tokens)) throw tokens.unsupported('A column constraint other than NOT NULL');
  return column;
}

export function optionalPosition(tokens: Tokens): ColumnPosition | undefined {
  if (tokens.accept('FIRST')) return { kind: 'first' };
  return tokens.accept('AFTER') ? { kind: 'after', column: identifier(tokens) } : undefined;
}

export function formatName(tokens: Tokens): string {
  return dottedName(tokens).join('.').toLowerCase();
}

export function storedFormat(tokens: Tokens): string {
  if (tokens.at('INPUTFORMAT')) throw tokens.unsupported('STORED AS INPUTFORMAT');
  return simpleName(tokens).toLowerCase();
}

/** A column of the table, or a new one with its type. */
function partitionColumn(tokens: Tokens): string | Field {
  if (tokens.peek(1).key === '(' && !tokens.at('IDENTIFIER')) throw tokens.unsupported('Partitioning by a transform');
  const length = tokens.at('IDENTIFIER', '(') ? tokens.peek(1).reach + 2 : 1;
  return endsItem(tokens.peek(length)) ? identifier(tokens) : typedColumn(tokens);
}

function bucketSortColumn(tokens: Tokens): string {
  const name = identifier(tokens);
  if (tokens.at('DESC')) throw tokens.unsupported('Sorting buckets in descending order');
  tokens.accept('ASC');
  return name;
}

function buckets(tokens: Tokens): Buckets {
  const columns = identifierList(tokens);
  const sortedBy = tokens.accept('SORTED', 'BY') ? tokens.bracketedList(bucketSortColumn) : [];
  tokens.expect('INTO');
  const count = integer(tokens);
  tokens.expect('BUCKETS');
  return { columns, sortedBy, count };
}

const STORAGE_CLAUSES = {
  USING: formatName,
  'STORED AS': storedFormat,
  'STORED BY': refusing('STORED BY'),
  'ROW FORMAT': refusing('ROW FORMAT'),
  OPTIONS: properties,
  LOCATION: string,
  TBLPROPERTIES: properties,
};

const TABLE_CLAUSES = {
  ...STORAGE_CLAUSES,
  'PARTITIONED BY': (tokens: Tokens) => tokens.bracketedList(partitionColumn),
  'CLUSTERED BY': buckets,
  'CLUSTER BY': (tokens: Tokens) => tokens.bracketedList(dottedName),
  'SKEWED BY': refusing('SKEWED BY'),
  'DEFAULT COLLATION': binaryCollation,
  COMMENT: string,
};

function storage(clauses: Clauses<typeof STORAGE_CLAUSES>): TableStorage {
  if (clauses.USING && clauses['STORED AS']) throw errors.conflictingClauses('USING', 'STORED AS');
  return {
    format: clauses.USING ?? clauses['STORED AS'],
    options: clauses.OPTIONS ?? {},
    location: clauses.LOCATION,
    properties: clauses.TBLPROPERTIES ?? {},
  };
}

type Header = Pick<CreateTable, 'mode' | 'temporary' | 'external'>;

function tableDefinition(tokens: Tokens, header: Header, name: Name): CreateTable {
  const declared = tokens.at('(') && !startsQuery(tokens) ? tokens.bracketedList(tableColumn) : undefined;
  const clauses = clausesInAnyOrder(tokens, TABLE_CLAUSES);
  const source = tokens.accept('AS') || startsQuery(tokens) ? query(tokens) : undefined;
  const partitions = clauses['PARTITIONED BY'] ?? [];
  const added = partitions.filter((column) => typeof column !== 'string');
  if (added.length > 0 && added.length < partitions.length) {
    throw errors.invalidClause('PARTITIONED BY gives a type to all of its columns or to none.');
  }
  if (source && (declared || added.length > 0)) throw errors.conflictingClauses('A list of typed columns', 'AS SELECT');
  if (clauses['CLUSTER BY'] && (partitions.length > 0 || clauses['CLUSTERED BY'])) {
    throw errors.clusteredAnd(partitions.length > 0 ? 'PARTITIONED_BY' : 'BUCKETING');
  }
  return {
    kind: 'create-table',
    ...header,
    name,
    ...storage(clauses),
    columns: declared || added.length > 0 ? [...(declared ?? []), ...added] : undefined,
    partitionedBy: partitions.map((column) => (typeof column === 'string' ? column : column.name)),
    buckets: clauses['CLUSTERED BY'],
    clusterBy: clauses['CLUSTER BY'],
    comment: clauses.COMMENT,
    query: source,
  };
}

/** Spark reads a temporary table over existing data as a temporary view of it. */
function asViewOfSource(table: CreateTable): Statement | undefined {
  const { name, format, location, columns } = table;
  const options = location === undefined ? table.options : { ...table.options, path: location };
  const existing = Object.keys(options).some((key) => ['path', 'url'].includes(key.toLowerCase()));
  if (!table.temporary || table.query || format === undefined || !existing) return undefined;
  if (table.mode === 'if-not-exists' || table.partitionedBy.length > 0) return undefined;
  const mode = table.mode === 'create' ? 'create' : 'or-replace';
  return { kind: 'create-view-using', name, lifetime: 'temporary', mode, schema: columns, format, options };
}

/** Goes on from the word TABLE. */
export function createTable(tokens: Tokens, header: Header): Statement {
  const unlessExists = ifNotExists(tokens);
  if (unlessExists && header.mode !== 'create') throw errors.conflictingClauses('REPLACE', 'IF NOT EXISTS');
  const name = dottedName(tokens);
  if (header.mode === 'create' && isName(tokens, 1) && tokens.accept('LIKE')) {
    const source = dottedName(tokens);
    const kept = storage(clausesInAnyOrder(tokens, STORAGE_CLAUSES));
    return { kind: 'create-table-like', name, source, ifNotExists: unlessExists, temporary: header.temporary, ...kept };
  }
  const table = tableDefinition(tokens, unlessExists ? { ...header, mode: 'if-not-exists' } : header, name);
  return asViewOfSource(table) ?? table;
}
