/** What a parser is given and what it gives, in either dialect. */
import type { Span } from '../errors/index.js';
import type { Expression } from '../plan/unresolved/expression.js';
import type { Statement } from '../plan/unresolved/statement.js';
import type { QuerySettings } from '../types/query-settings.js';
import type { TypedValue } from '../types/value.js';

/** A session's `QuerySettings` will do. The dialect is Spark SQL unless it says otherwise. */
export type ParseOptions = Partial<Pick<QuerySettings, 'dialect' | 'ansi' | 'conf'>>;

export interface ParsedStatement {
  readonly statement: Statement;
  /** Its own text, without the semicolon. */
  readonly text: string;
  /** Where that is in the whole text, to which every span in the tree also refers. */
  readonly span: Span;
  /** The highest `$n`, or the number of `?`. */
  readonly parameterCount: number;
  /** Each `:name`, once. They are not known for a deferred statement. */
  readonly parameterNames: readonly string[];
}

/** What completing a deferred statement asks of the session. */
export interface LateValues {
  /** The text for `${name}`: that of the setting. */
  setting(name: string): string | undefined;
  /** Runs a constant expression, which may read variables and parameters. */
  evaluate(expression: Expression): Promise<TypedValue>;
}
