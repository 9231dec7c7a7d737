/** The client's side of the wire protocol, as much as it takes to run a statement in the embedded PostgreSQL. */
import type { ColumnDescription } from '../../pgwire/codec/backend.js';
import type { Format } from '../../pgwire/codec/frontend.js';
import { Input } from '../../pgwire/codec/input.js';
import { Output } from '../../pgwire/codec/output.js';
import type { Argument } from '../../pgwire/statement.js';

export interface Call {
  readonly text: string;
  readonly parameterOids?: readonly number[];
  readonly args?: readonly Argument[];
  /** Those of the result, as Bind gives them. */
  readonly formats?: readonly Format[];
  readonly describeOnly?: boolean;
}

/** The fields of an error or notice, by their letters. */
export type Fields = Readonly<Partial<Record<string, string>>>;

export type RawRow = readonly (Buffer | null)[];

export interface Response {
  parameterOids: readonly number[];
  columns: readonly ColumnDescription[];
  readonly rows: RawRow[];
  readonly notices: Fields[];
  error?: Fields;
  /** How many of the calls were described, and how many ran to their end. */
  described: number;
  completed: number;
}

/** A statement of ours with one JSON parameter. PostgreSQL's text can hold no zero and no half of a surrogate pair. */
export function callWithJson(text: string, json: string): Call {
  const storable = json.replace(/\\(?:\\|u(0000|d[89a-f]..))/g, (escape, unit) => (unit ? '\uFFFD' : escape));
  return { text, args: [{ bytes: Buffer.from(storable), format: 'text' }] };
}

/** The calls and a Sync: the first to fail stops the rest. */
export function encodeCalls(calls: readonly Call[]): Buffer {
  const out = new Output();
  const message = (type: string, writeBody?: () => void): void => {
    const mark = out.beginMessage(type);
    writeBody?.();
    out.endMessage(mark);
  };
  for (const call of calls) {
    message('P', () => writeParse(out, call));
    message('D', () => out.cstring('S'));
    if (call.describeOnly) continue;
    message('B', () => writeBind(out, call));
    message('E', () => {
      out.cstring('');
      out.int32(0);
    });
  }
  message('S');
  return out.written;
}

function writeList<Item>(out: Output, items: readonly Item[], write: (item: Item) => void): void {
  out.int16(items.length);
  for (const item of items) write(item);
}

function writeParse(out: Output, { text, parameterOids = [] }: Call): void {
  out.cstring('');
  out.cstring(text);
  writeList(out, parameterOids, (oid) => out.int32(oid));
}

function writeBind(out: Output, { args = [], formats = [] }: Call): void {
  const writeFormat = (format: Format): void => out.int16(Number(format === 'binary'));
  out.cstring('');
  out.cstring('');
  writeList(out, args, ({ format }) => writeFormat(format));
  writeList(out, args, ({ bytes }) => {
    out.int32(bytes?.length ?? -1);
    if (bytes) out.copy(bytes);
  });
  writeList(out, formats, writeFormat);
}

export function decodeResponse(bytes: Buffer): Response {
  const response: Response = { parameterOids: [], columns: [], rows: [], notices: [], described: 0, completed: 0 };
  for (const input = new Input(bytes); input.remaining > 0;) {
    const type = String.fromCharCode(input.byte());
    const body = new Input(input.bytes(input.int32() - 4));
    if (type === 'D') response.rows.push(body.list(() => body.value()));
    else if (type === 'T') response.columns = body.list(() => readColumn(body));
    else if (type === 't') response.parameterOids = body.list(() => body.uint32());
    else if (type === 'N') response.notices.push(readFields(body));
    else if (type === 'E') response.error = readFields(body);
    else if (type === 'C') response.completed++;
    if (type === 't') response.described++;
  }
  return response;
}

function readColumn(body: Input): ColumnDescription {
  const column = {
    name: body.cstring(),
    tableOid: body.uint32(),
    columnNumber: body.int16(),
    typeOid: body.uint32(),
    typeSize: body.int16(),
    typeModifier: body.int32(),
  };
  body.int16(); // The format, which a statement's description leaves at zero.
  return column;
}

function readFields(body: Input): Fields {
  const fields: Record<string, string> = {};
  for (let field = body.cstring(); field !== ''; field = body.cstring()) fields[field.charAt(0)] = field.slice(1);
  return fields;
}
