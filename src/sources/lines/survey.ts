/**
 * Proves that the engine's own reader will give Spark's rows. The engine matches every line against a pattern of the
 * spellings on which the two agree, and hands back only the strays, from which schema inference learns.
 */
import { createHash } from 'node:crypto';
import { rowBlocks } from '../../engine/batch-stream.js';
import { type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { lowerCast } from '../../functions/casts/index.js';
import { type Notice, SqlError } from '../../errors/index.js';
import { type DataType, type Field, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { typeSql } from '../../types/type-name.js';
import { fileList } from '../engine-files.js';
import { FileCache, fileVersion } from '../file-cache.js';
import type { FileScan, Findings, Inspection, SourceContext } from '../format.js';
import type { RecordOptions } from '../records/record-options.js';
import type { SourceFile } from '../source.js';
import { isUtf8Name } from './decoding.js';
import { lineOptions } from './read.js';

/** Below this, our own reader is done before a survey would be. */
export const SURVEY_MINIMUM_BYTES = 128 * 1024;
/** Once the types have changed, more strays than this make it faster to start again with the new pattern. */
const STRAYS_BEFORE_RESTART = 10_000;
/** RE2 is slow with longer ones. */
const PATTERN_LENGTH = 100_000;

export interface Survey {
  readonly files: readonly SourceFile[];
  /** The first line of each file is passed over, and any other that equals this one is a stray. */
  readonly header?: string | undefined;
  /** Starts a pass, and gives its pattern: undefined if the engine cannot read the types as they now are. */
  begin(): string | undefined;
  /** Tells whether the strays have changed the pattern. */
  learn(strays: readonly string[]): boolean;
  /** Whether, after strays that have changed nothing, there is no need to see the rest. */
  isSettled(): boolean;
}

/** `irregular`: `learn` has seen every stray, unless it was settled first. `unsurveyed`: our reader must look itself. */
export type Verdict = 'regular' | 'irregular' | 'unsurveyed';

export function isWorthSurveying({ files, options }: Inspection): boolean {
  const { encoding, lineSep } = lineOptions(options);
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  return bytes >= SURVEY_MINIMUM_BYTES && lineSep === undefined && (encoding === undefined || isUtf8Name(encoding));
}

export async function surveyLines(survey: Survey, context: SourceContext): Promise<Verdict> {
  try {
    for (let pattern = survey.begin(); pattern && pattern.length <= PATTERN_LENGTH; pattern = survey.begin()) {
      const verdict = await surveyOnce(survey, pattern, context);
      if (verdict) return verdict;
    }
  } catch (error) {
    // The engine refuses much that Spark reads, such as mixed line ends. Our reader meets any real fault again.
    if (context.signal.aborted || !(error instanceof SqlError)) throw error;
  }
  return 'unsurveyed';
}

/** A relation with the column `line`, which is NULL for an empty one. It fails on a line that has a unit separator. */
export function linesOf(files: readonly SourceFile[], skipsFirst: boolean): Sql {
  return sql`read_csv(${fileList(files)}, columns = {'line': 'VARCHAR'}, auto_detect = FALSE, delim = ${text('\x1f')},
    quote = '', escape = '', hive_partitioning = FALSE, header = ${skipsFirst ? sql`TRUE` : sql`FALSE`})`;
}

/** Spark skips a line of white space, even one that is empty cells between tabs. */
export const IS_BLANK_LINE = sql`(line < '!' AND regexp_full_match(line, '[\\0- ]*'))`;

async function surveyOnce(survey: Survey, pattern: string, context: SourceContext): Promise<Verdict | undefined> {
  const { files, header } = survey;
  const query = sql`SELECT line FROM ${linesOf(files, header !== undefined)}
    WHERE NOT regexp_full_match(line, ${text(pattern)}) OR line = ${text(header ?? '')} OR ${IS_BLANK_LINE}`;
  let [strays, changed] = [0, false];
  const stream = await context.engine.stream(query, [STRING], context.signal);
  for await (const block of rowBlocks(stream, context.signal)) {
    strays += block.length;
    changed = survey.learn(block.map(([line]) => line as string)) || changed;
    if (changed ? strays > STRAYS_BEFORE_RESTART : survey.isSettled()) break;
  }
  return changed ? undefined : strays === 0 ? 'regular' : 'irregular';
}

/** Whether a scan can use the engine's reader, which does not number rows. */
export function readsNatively({ source, rowPosition }: FileScan): boolean {
  return source.regular !== undefined && !rowPosition;
}

/** The type to have the engine read: a timestamp with no offset is a wall-clock time until `localize` places it. */
export function typeToRead(type: DataType, zoned: boolean | undefined): DataType {
  return type.kind === 'timestamp' && !zoned ? TIMESTAMP_NTZ : type;
}

export function localize(
  value: Sql,
  read: DataType,
  type: DataType,
  options: RecordOptions,
  settings: QuerySettings,
): Sql {
  if (read === type) return value;
  return lowerCast(value, TIMESTAMP_NTZ, TIMESTAMP, {
    mode: 'legacy',
    settings: { ...settings, timeZone: options.zone.id },
  });
}

const remembered = new FileCache<{ findings: Findings; notices: Notice[] }>(256);

/** Inspecting reads whole files, and a view's are inspected for every statement, so it is done once for each state. */
export function remembering(
  format: string,
  inspect: (inspection: Inspection, context: SourceContext) => Promise<Findings>,
): typeof inspect {
  return async (inspection, context) => {
    const { files, options, isTable } = inspection;
    const state = JSON.stringify([format, files.map(fileVersion), options, isTable, context.settings]);
    const keyFor = (schema: readonly Field[] | undefined): string =>
      createHash('sha256')
        .update(state + JSON.stringify(schema?.map(({ name, type }) => [name, typeSql(type)]) ?? null))
        .digest('base64');
    const key = keyFor(inspection.schema);
    const notices: Notice[] = [];
    const entry = remembered.get(key) ?? {
      findings: await inspect(inspection, { ...context, notify: (notice) => notices.push(notice) }),
      notices,
    };
    // A view or table gives back the columns that were found as its schema.
    for (const each of [key, keyFor(entry.findings.fields)]) remembered.set(each, entry);
    for (const message of new Set(entry.notices.map((notice) => notice.message))) {
      context.notify({ severity: 'NOTICE', message });
    }
    return entry.findings;
  };
}
