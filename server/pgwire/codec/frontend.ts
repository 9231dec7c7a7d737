/** Decodes the messages that clients send. */
import { errors } from '../../../src/errors/index.js';
import type { Frame } from './frames.js';
import { Input } from './input.js';

export type Format = 'text' | 'binary';

/** What a client quotes to cancel a connection's statement. */
export interface CancelKey {
  readonly processId: number;
  readonly secret: Buffer;
}

export interface Startup {
  readonly kind: 'startup';
  readonly minorVersion: number;
  readonly parameters: ReadonlyMap<string, string>;
}

export type Packet =
  | Startup
  | { readonly kind: 'tlsRequest' }
  | { readonly kind: 'gssRequest' }
  | { readonly kind: 'cancel'; readonly key: CancelKey };

export interface Parse {
  readonly kind: 'parse';
  readonly name: string;
  readonly text: string;
  /** Zero where the type is left to be inferred. */
  readonly parameterOids: readonly number[];
}

export interface Bind {
  readonly kind: 'bind';
  readonly portal: string;
  readonly statement: string;
  readonly parameterFormats: readonly Format[];
  readonly values: readonly (Buffer | null)[];
  readonly resultFormats: readonly Format[];
}

export interface Target {
  readonly target: 'statement' | 'portal';
  readonly name: string;
}

export type Message =
  | { readonly kind: 'query'; readonly text: string }
  | Parse
  | Bind
  | ({ readonly kind: 'describe' } & Target)
  | ({ readonly kind: 'close' } & Target)
  | { readonly kind: 'execute'; readonly portal: string; readonly maxRows: number }
  | { readonly kind: 'copyData'; readonly bytes: Buffer }
  | { readonly kind: 'copyFail'; readonly reason: string }
  | { readonly kind: 'copyDone' | 'flush' | 'sync' | 'terminate' | 'functionCall' };

const CANCEL_CODE = 80877102;
const TLS_CODE = 80877103;
const GSS_CODE = 80877104;

export function decodePacket(body: Buffer): Packet {
  const input = new Input(body);
  const code = input.uint32();
  if (code === TLS_CODE) return { kind: 'tlsRequest' };
  if (code === GSS_CODE) return { kind: 'gssRequest' };
  if (code === CANCEL_CODE) {
    return { kind: 'cancel', key: { processId: input.int32(), secret: input.bytes(input.remaining) } };
  }
  const [major, minorVersion] = [code >>> 16, code & 0xffff];
  if (major !== 3) throw errors.unsupportedProtocolVersion(major, minorVersion);
  const parameters = new Map<string, string>();
  for (let name = input.cstring(); name !== ''; name = input.cstring()) parameters.set(name, input.cstring());
  input.finish();
  return { kind: 'startup', minorVersion, parameters };
}

export function decodeMessage({ type, body }: Frame): Message {
  const input = new Input(body);
  const message = readMessage(type, input);
  input.finish();
  return message;
}

function readMessage(type: string, input: Input): Message {
  switch (type) {
    case 'Q':
      return { kind: 'query', text: input.cstring() };
    case 'P':
      return {
        kind: 'parse',
        name: input.cstring(),
        text: input.cstring(),
        parameterOids: input.list(() => input.uint32()),
      };
    case 'B':
      return {
        kind: 'bind',
        portal: input.cstring(),
        statement: input.cstring(),
        parameterFormats: readFormats(input),
        values: input.list(() => input.value()),
        resultFormats: readFormats(input),
      };
    case 'D':
      return { kind: 'describe', ...readTarget(input) };
    case 'C':
      return { kind: 'close', ...readTarget(input) };
    case 'E':
      return { kind: 'execute', portal: input.cstring(), maxRows: input.int32() };
    case 'd':
      return { kind: 'copyData', bytes: input.bytes(input.remaining) };
    case 'f':
      return { kind: 'copyFail', reason: input.cstring() };
    case 'c':
      return { kind: 'copyDone' };
    case 'H':
      return { kind: 'flush' };
    case 'S':
      return { kind: 'sync' };
    case 'X':
      return { kind: 'terminate' };
    case 'F':
      input.bytes(input.remaining);
      return { kind: 'functionCall' };
    default:
      throw errors.unexpectedMessage(type);
  }
}

function readFormats(input: Input): Format[] {
  return input.list(() => {
    const code = input.int16();
    if (code !== 0 && code !== 1) throw errors.unknownFormatCode(code);
    return code === 0 ? 'text' : 'binary';
  });
}

function readTarget(input: Input): Target {
  const letter = String.fromCharCode(input.byte());
  if (letter !== 'S' && letter !== 'P') throw errors.malformedMessage();
  return { target: letter === 'S' ? 'statement' : 'portal', name: input.cstring() };
}

/** The first message of a SASL exchange. */
export function decodeSaslStart(body: Buffer): { readonly mechanism: string; readonly response: string } {
  const input = new Input(body);
  const start = { mechanism: input.cstring(), response: input.value()?.toString() ?? '' };
  input.finish();
  return start;
}

/** A list of formats has one for each value, one for all, or none, which means text. */
export function formatAt(formats: readonly Format[], index: number): Format {
  return formats[formats.length === 1 ? 0 : index] ?? 'text';
}
