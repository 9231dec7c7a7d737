/** Statements about databases. Each reader goes on from the words that chose it. */
import type { Statement } from '../../plan/unresolved/statement.js';
import { binaryCollation } from './data-types.js';
import { atStringOrParameter, string } from './literals.js';
import { isName } from './lookahead.js';
import { dottedName } from './names.js';
import {
  cascades,
  clausesInAnyOrder,
  ifExists,
  ifNotExists,
  optionalPropertyChange,
  properties,
} from './properties.js';
import type { Tokens } from './tokens.js';
import { optionalOwnerChange } from './users.js';

/** Reads DATABASE or one of its synonyms, unless that is itself the name. */
export function acceptDatabaseWord(tokens: Tokens): boolean {
  return isName(tokens, 1) && tokens.acceptOne('DATABASE', 'SCHEMA', 'NAMESPACE') !== undefined;
}

export function createDatabase(tokens: Tokens): Statement {
  const unlessExists = ifNotExists(tokens);
  const name = dottedName(tokens);
  const clauses = clausesInAnyOrder(tokens, {
    COMMENT: string,
    LOCATION: string,
    'DEFAULT COLLATION': binaryCollation,
    WITH: () => {
      tokens.expectOne('DBPROPERTIES', 'PROPERTIES');
      return properties(tokens);
    },
  });
  const { COMMENT: comment, LOCATION: location, WITH: given = {} } = clauses;
  return { kind: 'create-database', name, ifNotExists: unlessExists, comment, location, properties: given };
}

export function alterDatabase(tokens: Tokens): Statement {
  const name = dottedName(tokens);
  const owner = optionalOwnerChange(tokens, 'database', name);
  if (owner) return owner;
  if (tokens.at('DEFAULT', 'COLLATION')) throw tokens.unsupported('Changing the collation of a database');
  const change = optionalPropertyChange(tokens, 'DBPROPERTIES') ?? optionalPropertyChange(tokens, 'PROPERTIES');
  if (change) return { kind: 'alter-database', name, action: change };
  tokens.expect('SET', 'LOCATION');
  return { kind: 'alter-database', name, action: { kind: 'set-location', location: string(tokens) } };
}

export function dropDatabase(tokens: Tokens): Statement {
  return { kind: 'drop-database', ifExists: ifExists(tokens), name: dottedName(tokens), cascade: cascades(tokens) };
}

export function useCatalog(tokens: Tokens): Statement {
  return { kind: 'use', only: 'catalog', name: atStringOrParameter(tokens) ? [string(tokens)] : dottedName(tokens) };
}

export function use(tokens: Tokens): Statement {
  return { kind: 'use', only: acceptDatabaseWord(tokens) ? 'database' : undefined, name: dottedName(tokens) };
}
