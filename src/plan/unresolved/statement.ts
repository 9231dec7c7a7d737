/** Every statement, as either dialect's parser builds it. */
import type { Expression, Located, Name } from './expression.js';
import type { Relation } from './relation.js';
import type { InspectionStatement } from './statement-inspection.js';
import type { SessionStatement } from './statement-session.js';
import type { TableStatement } from './statement-tables.js';
import type { UserStatement } from './statement-users.js';
import type { ViewStatement } from './statement-views.js';
import type { WriteStatement } from './statement-writes.js';

export type * from './statement-inspection.js';
export type * from './statement-session.js';
export type * from './statement-tables.js';
export type * from './statement-users.js';
export type * from './statement-views.js';
export type * from './statement-writes.js';

/** A tree with the text that it was read from. The metastore keeps the text. */
export interface Sourced<Tree extends Expression | Relation> {
  readonly tree: Tree;
  readonly text: string;
}

export interface QueryStatement extends Located {
  readonly kind: 'query';
  readonly query: Relation;
}

/** LOGICAL, FORMATTED, COST and CODEGEN are Spark's; ANALYZE runs the statement. */
export interface Explain extends Located {
  readonly kind: 'explain';
  readonly mode: 'simple' | 'extended' | 'formatted' | 'cost' | 'codegen' | 'analyze';
  readonly statement: Statement;
}

/**
 * A statement whose text needs values from the session before it can be read: `${name}`, `IDENTIFIER(variable)`, or a
 * parameter where only a literal can stand. `completeStatement` makes another kind of it just before it runs. It is never
 * inside another statement.
 */
export interface Deferred extends Located {
  readonly kind: 'deferred';
  readonly text: string;
}

/** One of PostgreSQL's statements that is several of ours or none, or that has clauses with no effect to tell the user of. */
export interface Compound extends Located {
  readonly kind: 'compound';
  readonly tag: string;
  readonly statements: readonly Statement[];
  readonly notices: readonly string[];
  /** The table of a statement that does nothing, such as CREATE INDEX. It must not be the cluster's. */
  readonly table?: Name;
}

export type Statement =
  | QueryStatement
  | Explain
  | Deferred
  | Compound
  | TableStatement
  | ViewStatement
  | WriteStatement
  | InspectionStatement
  | SessionStatement
  | UserStatement;

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { readonly kind: Kind }>;
