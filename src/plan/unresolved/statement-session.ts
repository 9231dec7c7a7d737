/**
 * Statements about the session: settings, variables, transactions, cursors and prepared statements. As in PostgreSQL, the
 * name of a savepoint, cursor or prepared statement is in lower case unless it was quoted.
 */
import type { DataType } from '../../types/data-type.js';
import type { Expression, Located, Name } from './expression.js';
import type { Relation } from './relation.js';
import type { Statement } from './statement.js';

/**
 * `SET name = value` and `SET name TO value`. `SET NAMES x` sets `client_encoding`, and `SET SCHEMA x` sets `search_path`.
 *
 * Spark takes the text after `=` as it stands, quotes included, and PostgreSQL reads a list of words, numbers and strings.
 * Both readings are given, as the setting's name decides between them.
 */
export interface SetSetting extends Located {
  readonly kind: 'set';
  /** As written. */
  readonly name: string;
  /** Spark's reading. It is absent after TO, LOCAL or SESSION, and in the PostgreSQL dialect. */
  readonly text?: string;
  /** PostgreSQL's reading, without quotes and with bare words in lower case; absent where the text is no such list. */
  readonly values?: readonly string[] | 'default';
  /** `SET LOCAL`: until the transaction ends. */
  readonly local: boolean;
}

/** Spark's `SET` and `SET name`; with `verbose`, `SET -v`. */
export interface ListSettings extends Located {
  readonly kind: 'list-settings';
  readonly name?: string;
  readonly verbose: boolean;
}

/**
 * PostgreSQL's `SHOW name`, or `SHOW ALL` with no name. `SHOW TIME ZONE`, `SHOW TRANSACTION ISOLATION LEVEL` and
 * `SHOW SESSION AUTHORIZATION` name `timezone`, `transaction_isolation` and `session_authorization`; so do those of RESET.
 */
export interface ShowSetting extends Located {
  readonly kind: 'show-setting';
  readonly name?: string;
}

/** With no name: `RESET` or `RESET ALL`. */
export interface Reset extends Located {
  readonly kind: 'reset';
  /** Spark's `RESET`, with nothing after it. */
  readonly bare?: boolean;
  readonly name?: string;
}

/** The zone is a string literal, an interval literal, or a number of hours. It is absent for LOCAL and DEFAULT. */
export interface SetTimeZone extends Located {
  readonly kind: 'set-time-zone';
  readonly zone?: Expression;
  readonly local: boolean;
}

/** `SET SESSION AUTHORIZATION` and `SET ROLE`. There is no user for DEFAULT and NONE. */
export interface SetAuthorization extends Located {
  readonly kind: 'set-authorization';
  readonly user?: string;
}

export interface Discard extends Located {
  readonly kind: 'discard';
  readonly what: 'all' | 'plans' | 'sequences' | 'temp';
}

export interface Unlisten extends Located {
  readonly kind: 'unlisten';
}

/** Each name may start with `session` or `system.session`. There is a type, a default, or both. */
export interface DeclareVariable extends Located {
  readonly kind: 'declare-variable';
  readonly names: readonly Name[];
  readonly replace: boolean;
  readonly type?: DataType;
  readonly default?: Expression;
}

/** `SET VAR a = 1, b = DEFAULT`, or `SET VAR (a, b) = (query)`. */
export interface SetVariable extends Located {
  readonly kind: 'set-variable';
  readonly names: readonly Name[];
  readonly source:
    | { readonly kind: 'values'; readonly values: readonly Expression[] }
    | { readonly kind: 'query'; readonly query: Relation };
}

export interface DropVariable extends Located {
  readonly kind: 'drop-variable';
  readonly name: Name;
  readonly ifExists: boolean;
}

export interface ExecuteImmediate extends Located {
  readonly kind: 'execute-immediate';
  readonly text: Expression;
  readonly into: readonly Name[];
  /** Each may be an alias, which names a parameter. */
  readonly using: readonly Expression[];
}

export type IsolationLevel = 'read uncommitted' | 'read committed' | 'repeatable read' | 'serializable';

export interface TransactionModes {
  readonly isolation?: IsolationLevel;
  readonly readOnly?: boolean;
  readonly deferrable?: boolean;
}

export interface Begin extends Located {
  readonly kind: 'begin';
  /** Which is also its command tag. */
  readonly spelling: 'BEGIN' | 'START TRANSACTION';
  readonly modes: TransactionModes;
}

/** COMMIT or END. */
export interface Commit extends Located {
  readonly kind: 'commit';
  readonly chain: boolean;
}

/** ROLLBACK or ABORT. */
export interface Rollback extends Located {
  readonly kind: 'rollback';
  readonly chain: boolean;
}

export interface Savepoint extends Located {
  readonly kind: 'savepoint';
  readonly name: string;
}

export interface ReleaseSavepoint extends Located {
  readonly kind: 'release-savepoint';
  readonly name: string;
}

export interface RollbackToSavepoint extends Located {
  readonly kind: 'rollback-to-savepoint';
  readonly name: string;
}

/** `SET TRANSACTION …`; with `session`, `SET SESSION CHARACTERISTICS AS TRANSACTION …`. */
export interface SetTransaction extends Located {
  readonly kind: 'set-transaction';
  readonly session: boolean;
  readonly modes: TransactionModes;
}

export interface DeclareCursor extends Located {
  readonly kind: 'declare-cursor';
  readonly name: string;
  readonly binary: boolean;
  readonly scroll: boolean;
  readonly hold: boolean;
  readonly query: Relation;
  /** The query's own text. */
  readonly text: string;
}

/**
 * FETCH, or MOVE. NEXT is forward 1, PRIOR backward 1, FIRST absolute 1 and LAST absolute -1. The count is Infinity for
 * ALL, and is negative only for `absolute` and `relative`.
 */
export interface Fetch extends Located {
  readonly kind: 'fetch';
  readonly cursor: string;
  readonly move: boolean;
  readonly direction: 'forward' | 'backward' | 'absolute' | 'relative';
  readonly count: number;
}

/** With no name: `CLOSE ALL`. */
export interface CloseCursor extends Located {
  readonly kind: 'close-cursor';
  readonly name?: string;
}

export interface Prepare extends Located {
  readonly kind: 'prepare';
  readonly name: string;
  readonly types: readonly DataType[];
  readonly statement: Statement;
  /** The inner statement's own text, and the highest `$n` in it. */
  readonly text: string;
  readonly parameterCount: number;
}

export interface Execute extends Located {
  readonly kind: 'execute';
  readonly name: string;
  readonly args: readonly Expression[];
}

/** With no name: `DEALLOCATE ALL`. */
export interface Deallocate extends Located {
  readonly kind: 'deallocate';
  readonly name?: string;
}

export type SessionStatement =
  | SetSetting
  | ListSettings
  | ShowSetting
  | Reset
  | SetTimeZone
  | SetAuthorization
  | Discard
  | Unlisten
  | DeclareVariable
  | SetVariable
  | DropVariable
  | ExecuteImmediate
  | Begin
  | Commit
  | Rollback
  | Savepoint
  | ReleaseSavepoint
  | RollbackToSavepoint
  | SetTransaction
  | DeclareCursor
  | Fetch
  | CloseCursor
  | Prepare
  | Execute
  | Deallocate;
