/** ALTER TABLE. */
import { errors, known } from '../../errors/index.js';
import type {
  AddedColumn,
  ColumnChange,
  PartitionSpec,
  Statement,
  TableChange,
} from '../../plan/unresolved/statement.js';
import { columnNamed, optionalPosition, refuseTableConstraint, tableColumn } from './create-table.js';
import { dataType, typedColumn } from './data-types.js';
import { expression } from './expressions.js';
import { string } from './literals.js';
import { isName } from './lookahead.js';
import { dottedName, identifier } from './names.js';
import { ifExists, ifNotExists, optionalPartitionSpec, optionalPropertyChange, partitionSpec } from './properties.js';
import type { Tokens } from './tokens.js';
import { optionalOwnerChange } from './users.js';

/** Hive's, which have no meaning for these tables. */
const REFUSED_CHANGES = [
  'SET SERDE',
  'SET SERDEPROPERTIES',
  'SET FILEFORMAT',
  'SET SKEWED',
  'NOT CLUSTERED',
  'NOT SORTED',
  'NOT SKEWED',
  'NOT STORED',
  'CLUSTERED BY',
  'SKEWED BY',
  'EXCHANGE PARTITION',
  'ARCHIVE PARTITION',
  'UNARCHIVE PARTITION',
  'TOUCH',
  'COMPACT',
  'CONCATENATE',
  'DEFAULT COLLATION',
  'DROP CONSTRAINT',
];

/** A list that may be in brackets. */
function looseList<Item>(tokens: Tokens, item: (tokens: Tokens) => Item): Item[] {
  return tokens.at('(') ? tokens.bracketedList(item) : tokens.list(item);
}

function addedColumn(tokens: Tokens): AddedColumn {
  const { start } = tokens;
  const path = dottedName(tokens);
  const column = columnNamed(tokens, start, known(path.at(-1)));
  return { ...column, parent: path.slice(0, -1), position: optionalPosition(tokens) };
}

function columnAction(tokens: Tokens): Omit<ColumnChange, 'column'> {
  if (tokens.accept('TYPE')) return { type: dataType(tokens) };
  if (tokens.accept('COMMENT')) return { comment: string(tokens) };
  if (tokens.accept('SET', 'NOT', 'NULL')) return { nullable: false };
  if (tokens.accept('DROP', 'NOT', 'NULL')) return { nullable: true };
  if (tokens.accept('SET', 'DEFAULT')) return { default: tokens.sourced(expression) };
  if (tokens.accept('DROP', 'DEFAULT')) return { default: null };
  const position = optionalPosition(tokens);
  if (position) return { position };
  if (!isName(tokens) || !isName(tokens, 1)) throw tokens.unexpected('TYPE, COMMENT, SET, DROP, FIRST or AFTER');
  const { name, type, nullable, comment } = typedColumn(tokens);
  return { newName: name, type, nullable: nullable ? undefined : false, comment, position: optionalPosition(tokens) };
}

function columnChange(tokens: Tokens): ColumnChange {
  const { start } = tokens;
  const column = dottedName(tokens);

  return { column, ...columnAction(tokens), span: tokens.spanFrom(start) };
}

function add(tokens: Tokens): TableChange {
  if (tokens.acceptOne('COLUMN', 'COLUMNS')) return { kind: 'add-columns', columns: looseList(tokens, addedColumn) };
  refuseTableConstraint(tokens);
  const unlessExists = ifNotExists(tokens);
  if (!tokens.at('PARTITION')) throw tokens.unexpected('COLUMNS or PARTITION');
  const partitions = [];
  while (tokens.at('PARTITION'))
    partitions.push({ spec: partitionSpec(tokens), location: tokens.after('LOCATION', string) });
  return { kind: 'add-partitions', partitions, ifNotExists: unlessExists };
}

function drop(tokens: Tokens): TableChange {
  if (tokens.acceptOne('COLUMN', 'COLUMNS')) {
    return { kind: 'drop-columns', ifExists: ifExists(tokens), columns: looseList(tokens, dottedName) };
  }
  const change = {
    kind: 'drop-partitions',
    ifExists: ifExists(tokens),
    partitions: tokens.list(partitionSpec),
  } as const;
  tokens.accept('PURGE');
  return change;
}

function rename(tokens: Tokens): TableChange {
  if (tokens.expectOne('TO', 'COLUMN') === 'TO') return { kind: 'rename', to: dottedName(tokens) };
  const column = dottedName(tokens);
  tokens.expect('TO');
  return { kind: 'rename-column', column, to: identifier(tokens) };
}

function partitionChange(tokens: Tokens, partition: PartitionSpec): TableChange {
  if (tokens.accept('RENAME', 'TO')) return { kind: 'rename-partition', from: partition, to: partitionSpec(tokens) };
  if (tokens.at('CHANGE') || tokens.at('REPLACE')) throw tokens.unsupported('Changing the columns of one partition');
  tokens.expect('SET', 'LOCATION');
  return { kind: 'set-location', location: string(tokens), partition };
}

function tableChange(tokens: Tokens): TableChange {
  const partition = optionalPartitionSpec(tokens);
  const refused = REFUSED_CHANGES.find((words) => tokens.at(...words.split(' ')));
  if (refused) throw errors.unsupported(`ALTER TABLE … ${refused}`).at(tokens.spanOfNext());
  if (partition) return partitionChange(tokens, partition);
  if (tokens.accept('ADD')) return add(tokens);
  if (tokens.accept('DROP')) return drop(tokens);
  if (tokens.accept('RENAME')) return rename(tokens);
  if (tokens.accept('SET', 'LOCATION')) return { kind: 'set-location', location: string(tokens) };
  if (tokens.accept('REPLACE', 'COLUMNS'))
    return { kind: 'replace-columns', columns: tokens.bracketedList(tableColumn) };
  if (tokens.accept('CLUSTER', 'BY')) {
    return { kind: 'cluster-by', columns: tokens.accept('NONE') ? [] : tokens.bracketedList(dottedName) };
  }
  if (tokens.acceptOne('ALTER', 'CHANGE')) {
    tokens.accept('COLUMN');
    return { kind: 'alter-columns', changes: tokens.list(columnChange) };
  }
  const change = optionalPropertyChange(tokens, 'TBLPROPERTIES');
  if (!change) throw tokens.unexpected('ADD, ALTER, DROP, RENAME, SET or UNSET');
  return change;
}

/** Goes on from the word TABLE. */
export function alterTable(tokens: Tokens): Statement {
  const name = dottedName(tokens);
  if (tokens.accept('RECOVER', 'PARTITIONS')) return { kind: 'repair-table', name, add: true, drop: false };
  return optionalOwnerChange(tokens, 'table', name) ?? { kind: 'alter-table', name, action: tableChange(tokens) };
}
