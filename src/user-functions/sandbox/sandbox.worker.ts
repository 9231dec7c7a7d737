/** A sandbox thread: runs one batch at a time, and checks all that comes out of the interpreter before passing it on. */
import { parentPort } from 'node:worker_threads';
import { converter } from '../../dataframe/to-javascript.js';
import { errors, known, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { zoneOf } from '../../types/datetime/zone.js';
import { isList, type Row, type Value } from '../../types/value.js';
import { resultConverter, shown } from '../values.js';
import { pack, unpack } from './guest.js';
import { Interpreter } from './interpreter.js';
import type { Program, Reply, Request, Results } from './protocol.js';

/** Rows go in by slices of about this many characters, so that a batch of long values need not fit the memory at once. */
const SLICE_CHARACTERS = 256 * 1024;
/** And of at most this many rows, as their results are held together too. */
const SLICE_ROWS = 256;
/** Roughly what the main thread spends on a value, besides its text. */
const VALUE_BYTES = 32;

const port = known(parentPort ?? undefined);
let interpreter: Interpreter | undefined;

function* slicesOf(rows: readonly string[]): Generator<readonly string[]> {
  for (let start = 0, end = 0; start < rows.length; start = end) {
    let length = 0;
    while (end < Math.min(rows.length, start + SLICE_ROWS) && length < SLICE_CHARACTERS)
      length += known(rows[end++]).length;
    yield rows.slice(start, end);
  }
}

function sizeOf(value: Value): number {
  if (isList(value)) return value.reduce((sum: number, item) => sum + sizeOf(item), VALUE_BYTES);
  return VALUE_BYTES + (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0);
}

/** The function shares its globals with the code that packs its results, so the text may be anything. */
function unpackResults(text: string, count: number, { name }: Program): unknown[] {
  try {
    const results = (JSON.parse(text) as unknown[]).map(unpack);
    if (results.length === count) return results;
  } catch {
    // It is reported below.
  }
  throw errors.functionResultUnreadable(name);
}

function runRows(run: (rows: string) => string, program: Program, rows: readonly Row[]): Results {
  const zone = zoneOf(program.timeZone);
  const converters = program.parameters.map(({ type }) => converter(type, zone));
  const isCalled = (row: Row): boolean => !program.strict || !row.includes(null);
  const packed = rows
    .filter(isCalled)
    .map((row) => JSON.stringify(converters.map((convert, i) => pack(convert(row[i] ?? null)))));
  let mismatch: string | undefined;
  const toValue = resultConverter(program.returns, zone, (result) => (mismatch ??= shown(result)));
  const values: Value[] = [];
  let size = 0;
  for (const slice of slicesOf(packed)) {
    for (const result of unpackResults(run(`[${slice.join()}]`), slice.length, program)) {
      const value = toValue(result);
      size += sizeOf(value);
      if (size > LIMITS.sandboxResultBytes)
        throw errors.functionResultTooLarge(program.name, LIMITS.sandboxResultBytes);
      values.push(value);
    }
  }
  let next = 0;
  return { values: rows.map((row) => (isCalled(row) ? (values[next++] ?? null) : null)), mismatch };
}

function reply(message: Reply): void {
  port.postMessage(message);
}

async function answer(program: Program, rows: readonly Row[]): Promise<void> {
  interpreter ??= await Interpreter.open();
  reply({ kind: 'started' });
  try {
    reply({ kind: 'results', ...runRows(interpreter.compile(program), program, rows) });
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    reply({ kind: 'failure', condition: error.condition, sqlState: error.sqlState, reason: error.reason });
  }
}

port.on('message', (request: Request) => {
  if (request.kind === 'reset') interpreter = undefined;
  else void answer(request.program, request.rows);
});
