/** CREATE VIEW and ALTER VIEW. Each reader goes on from the word VIEW. */
import { errors, type SqlError } from '../../errors/index.js';
import type { AlterView, CreateView, SchemaMode, Statement, ViewLifetime } from '../../plan/unresolved/statement.js';
import { formatName } from './create-table.js';
import { binaryCollation, typedColumn } from './data-types.js';
import { string } from './literals.js';
import { pastBrackets } from './lookahead.js';
import { dottedName, identifier } from './names.js';
import { clausesInAnyOrder, ifNotExists, optionalPropertyChange, properties, refusing } from './properties.js';
import { query } from './queries.js';
import type { Tokens } from './tokens.js';
import { optionalOwnerChange } from './users.js';

function schemaMode(tokens: Tokens): SchemaMode {
  if (tokens.accept('TYPE', 'EVOLUTION')) return 'type evolution';
  const modes = { BINDING: 'binding', COMPENSATION: 'compensation', EVOLUTION: 'evolution' } as const;
  return modes[tokens.expectOne('BINDING', 'COMPENSATION', 'EVOLUTION')];
}

/** Reads IF NOT EXISTS, and puts it together with the OR REPLACE that came before. */
export function creationMode(tokens: Tokens, replace: boolean, conflict: () => SqlError): CreateView['mode'] {
  if (!ifNotExists(tokens)) return replace ? 'or-replace' : 'create';
  if (replace) throw conflict();
  return 'if-not-exists';
}

function viewOfSource(
  tokens: Tokens,
  { name, lifetime, mode }: Pick<CreateView, 'name' | 'lifetime' | 'mode'>,
): Statement {
  if (lifetime === 'stored')
    throw errors.invalidClause('Only a TEMPORARY view can have USING. Create a table instead.');
  if (mode === 'if-not-exists') throw errors.conflictingClauses('TEMPORARY', 'IF NOT EXISTS');
  const schema = tokens.at('(') ? tokens.bracketedList(typedColumn) : undefined;
  tokens.expect('USING');
  const format = formatName(tokens);
  const options = tokens.after('OPTIONS', properties) ?? {};
  return { kind: 'create-view-using', name, lifetime, mode, schema, format, options };
}

function viewColumn(tokens: Tokens): { name: string; comment?: string } {
  return { name: identifier(tokens), comment: tokens.after('COMMENT', string) };
}

export function createView(tokens: Tokens, replace: boolean, lifetime: ViewLifetime): Statement {
  const mode = creationMode(tokens, replace, errors.viewModesConflict);
  const header = { name: dottedName(tokens), lifetime, mode };
  if (tokens.peek(tokens.at('(') ? pastBrackets(tokens, 0) : 0).key === 'USING') return viewOfSource(tokens, header);
  const columns = tokens.at('(') ? tokens.bracketedList(viewColumn) : undefined;
  const clauses = clausesInAnyOrder(tokens, {
    COMMENT: string,
    TBLPROPERTIES: properties,
    'WITH SCHEMA': schemaMode,
    'DEFAULT COLLATION': binaryCollation,
    'PARTITIONED ON': refusing('A partitioned view'),
    'WITH METRICS': refusing('A metric view'),
  });
  if (lifetime !== 'stored') {
    if (mode === 'if-not-exists') throw errors.conflictingClauses('TEMPORARY', 'IF NOT EXISTS');
    if (clauses.TBLPROPERTIES) throw errors.conflictingClauses('TEMPORARY', 'TBLPROPERTIES');
    if (clauses['WITH SCHEMA']) throw errors.conflictingClauses('TEMPORARY', 'WITH SCHEMA');
  }
  tokens.expect('AS');
  return {
    kind: 'create-view',
    ...header,
    columns,
    comment: clauses.COMMENT,
    properties: clauses.TBLPROPERTIES ?? {},
    schemaMode: clauses['WITH SCHEMA'],
    query: tokens.sourced(query),
  };
}

function viewChange(tokens: Tokens): AlterView['action'] {
  if (tokens.accept('RENAME', 'TO')) return { kind: 'rename', to: dottedName(tokens) };
  if (tokens.accept('WITH', 'SCHEMA')) return { kind: 'set-schema-mode', mode: schemaMode(tokens) };
  if (tokens.at('ADD') || tokens.at('DROP')) throw tokens.unsupported('A partitioned view');
  const change = optionalPropertyChange(tokens, 'TBLPROPERTIES');
  if (change) return change;
  tokens.accept('AS');
  return { kind: 'set-query', query: tokens.sourced(query) };
}

export function alterView(tokens: Tokens): Statement {
  const name = dottedName(tokens);
  return optionalOwnerChange(tokens, 'table', name) ?? { kind: 'alter-view', name, action: viewChange(tokens) };
}
