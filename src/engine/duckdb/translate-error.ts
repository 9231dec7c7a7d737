/** Turns DuckDB's errors into those of our catalog. Its own words reach only the log. */
import { errors, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { decodeError } from './raise.js';
import type { Sql } from './sql.js';

interface Failure {
  /** DuckDB's name for the kind of error, such as `Out of Range`. */
  readonly type: string;
  readonly message: string;
}

interface Rule {
  readonly type?: RegExp;
  readonly message?: RegExp;
  /** Text that the statement must hold. */
  readonly statement?: string;
  readonly error: (failure: Failure) => SqlError;
}

/** The first path that DuckDB's message quotes. */
function pathIn({ message }: Failure): string {
  return /["'](\/[^"'\n]*)["']/.exec(message)?.[1] ?? 'a file of this query';
}

function damagedFile(failure: Failure): SqlError {
  return errors.unreadableFile(pathIn(failure), 'it is damaged, or not in the format that it is read as.');
}

/** The first rule that matches decides. */
const RULES: readonly Rule[] = [
  { type: /^INTERRUPT/i, error: () => errors.canceledByUser() },
  { message: /No space left on device|Disk quota exceeded|File too large/, error: () => errors.diskFull() },
  { message: /max_temp_directory_size/, error: () => errors.diskFull() },
  { type: /^Out of Memory/, error: () => errors.outOfMemory() },
  { message: /^(std::bad_alloc|Failed to allocate)/, error: () => errors.outOfMemory() },
  { message: /^More than one row returned by a subquery/, error: () => errors.subqueryGaveManyRows() },
  {
    message: /^Max expression depth|^memory exhausted|^Maximum tree depth|stack depth/,
    error: () => errors.nestedTooDeeply(LIMITS.nestingDepth),
  },
  {
    message: /^Cannot create a string of size|maximum allowed (vector )?size|Lists larger/,
    error: () => errors.valueTooLarge(),
  },
  {
    type: /^Permission/,
    error: (failure) => errors.unreadableFile(pathIn(failure), 'it is outside the allowed folders.'),
  },
  {
    type: /^IO/,
    message: /^(Could not (write|fsync|truncate)|Failed to create directory)/,
    error: ({ message }) => errors.writeFailed(systemReason(message)),
  },
  {
    type: /^IO/,
    message: /^No files found/,
    error: (failure) => errors.unreadableFile(pathIn(failure), 'it no longer exists.'),
  },
  { type: /^IO/, error: (failure) => errors.unreadableFile(pathIn(failure), systemReason(failure.message)) },
  {
    message:
      /magic bytes|Parquet|parquet|TProtocolException|[Tt]hrift|CSV Error|CSV File|Malformed JSON|JSON transform|Invalid unicode|[Dd]ecompress|Snappy|ZSTD|GZIP|[Oo]ut of buffer|corrupt|Failed to read file/,
    type: /^(Invalid|Conversion|Not implemented|Serialization|Unknown)/,
    error: damagedFile,
  },
  { type: /^Invalid$/, statement: 'read_parquet(', error: damagedFile },
  { message: /^Map keys must be unique/, error: () => errors.engineDuplicateMapKey() },
  { message: /^Map keys can ?not be NULL/, error: () => errors.engineNullMapKey() },
  {
    type: /^(Conversion|Out of Range|Invalid Input)/,
    message:
      /(date|timestamp|interval).*(out of range|overflow)|timestamp range|(overflow|could not convert|can.t cast).*(date|timestamp|interval)|value -?\d+-\d\d-\d\d/i,
    error: () => errors.datetimeOverflow('a date or timestamp'),
  },
  {
    message: /^Overflow in (addition|subtraction|multiplication) of INT(8|16)/,
    error: () => errors.smallArithmeticOverflow(),
  },
  { message: /^Overflow (in|on) .*\b(INT\d+|abs|negation|division)/, error: () => errors.arithmeticOverflow() },
  { type: /^Out of Range/, error: () => errors.resultOverflow() },
  {
    type: /^Conversion/,
    message: /out of range|^Could not cast value .* to DECIMAL|^Casting value .* failed|^Failed to cast decimal/,
    error: () => errors.resultOverflow(),
  },
  {
    type: /^(Binder|Not implemented)/,
    message: /[Cc]orrelat|LATERAL|[Ll]ateral|non-inner join|[Ss]ubquer(y|ies)/,
    error: () => errors.unsupportedCorrelation(),
  },
];

/** The operating system's words, which follow the last colon. */
function systemReason(message: string): string {
  return /": ([A-Z][a-z/ -]+)$/.exec(message)?.[1]?.toLowerCase().concat('.') ?? 'the file system refused it.';
}

/** What no rule knows is a bug of ours, and stays a plain Error that holds DuckDB's message and the SQL. */
export function translateError(thrown: unknown, statement: Sql): Error {
  if (thrown instanceof SqlError) return thrown;
  const failure = readFailure(thrown instanceof Error ? thrown.message : String(thrown));
  const cause = new Error(
    `${failure.type} error in DuckDB: ${failure.message}\nSQL: ${statement.text.slice(0, 20_000)}`,
  );
  const raised = failure.type === 'Invalid Input' ? decodeError(failure.message) : undefined;
  if (raised) return raised;
  const rule = RULES.find(
    ({ type, message, statement: part = '' }) =>
      statement.text.includes(part) && (type?.test(failure.type) ?? true) && (message?.test(failure.message) ?? true),
  );
  return rule ? Object.assign(rule.error(failure), { cause }) : cause;
}

/** Errors come as JSON, except for the few that are raised before a query has started. */
function readFailure(text: string): Failure {
  try {
    const json = JSON.parse(text) as { exception_type?: string; exception_message?: string };
    return { type: json.exception_type ?? 'Unknown', message: json.exception_message ?? text };
  } catch {
    const [, type = 'Unknown', message = text] = /^([A-Za-z ]+?) Error: (.*)$/s.exec(text) ?? [];
    return { type, message };
  }
}
