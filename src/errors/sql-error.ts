/** The one error type that reaches users. */

/** Where something stands in the statement's text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export class SqlError extends Error {
  override readonly name = 'SqlError';
  span?: Span;
  hint?: string;
  detail?: string;
  /** What was being done, such as the line of a COPY. */
  where?: string;

  /**
   * @param condition Spark's name for the error, such as `UNRESOLVED_COLUMN.WITH_SUGGESTION`.
   * @param sqlState The code that PostgreSQL gives for the same fault.
   * @param reason Our own words: the cause and, where there is one, the fix.
   */
  constructor(
    readonly condition: string,
    readonly sqlState: string,
    readonly reason: string,
  ) {
    super(`[${condition}] ${reason}`);
  }

  /** Places the error, unless something nearer to the cause has done so. */
  at(span: Span | undefined): this {
    this.span ??= span;
    return this;
  }

  withHint(hint: string): this {
    this.hint = hint;
    return this;
  }
}

/** Something that the user should know, which does not stop the statement. */
export interface Notice {
  readonly severity: 'NOTICE' | 'WARNING';
  readonly message: string;
  readonly sqlState?: string;
}

const sqlStates = new Map<string, string>();

/** The code of the catalog's first entry for a condition, or else for another variant of it. */
export function sqlStateOf(condition: string): string | undefined {
  return sqlStates.get(condition) ?? sqlStates.get(familyOf(condition));
}

function familyOf(condition: string): string {
  return condition.replace(/\..*/, '');
}

/** Makes an entry of the error catalog. */
export function entry<Args extends readonly unknown[]>(
  condition: string,
  sqlState: string,
  reason: (...args: Args) => string,
): (...args: Args) => SqlError {
  for (const name of [condition, familyOf(condition)]) if (!sqlStates.has(name)) sqlStates.set(name, sqlState);
  return (...args) => new SqlError(condition, sqlState, reason(...args));
}

/** States what the code has already made sure of. A failure is a bug of ours, and reaches the user as XX000. */
export function known<T>(value: T | undefined, what = 'a value'): T {
  if (value === undefined) throw new Error(`Expected ${what}.`);
  return value;
}
