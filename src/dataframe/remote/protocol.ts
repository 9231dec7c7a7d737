/**
 * What a remote session and the server say to each other. A request is a line of JSON, which for an import the file follows.
 * The response is frames: notices and progress, an answer, any rows as Arrow, and last an end or an error.
 */
import type { FolderSave } from '../../commands/directory/save.js';
import type { TableImport } from '../../commands/import/index.js';
import { type Notice, SqlError } from '../../errors/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { Statement } from '../../plan/unresolved/statement.js';
import type { TypedValue } from '../../types/value.js';
import type { SessionState } from '../session-backend.js';
import { fromJson, toJson } from './plan-json.js';

/** It goes up with any change to these messages, or to the plans in them, that an older peer would misread. */
export const PROTOCOL_VERSION = 1;
export const ROUTE = '/dataframe';
/** No form or script of another site can send this type without the server's leave. */
export const MEDIA_TYPE = 'application/vnd.flintwire.dataframe';

export interface Argument extends TypedValue {
  readonly kind: 'argument';
  readonly key: number | string;
}

export interface Upload extends Omit<TableImport, 'path' | 'onProgress'> {
  readonly fileName: string;
}

/** The calls that take turns on the session. */
export type Work =
  | { readonly kind: 'parse' | 'run'; readonly text: string; readonly args: readonly Argument[] }
  | { readonly kind: 'pin' | 'describe'; readonly query: Relation }
  | { readonly kind: 'execute' | 'attempt'; readonly statement: Statement }
  | { readonly kind: 'is-cached'; readonly table: Name }
  | { readonly kind: 'save'; readonly save: FolderSave }
  | { readonly kind: 'import'; readonly upload: Upload };

export type Call =
  | Work
  /** `user` counts only where the server asks for no password. */
  | { readonly kind: 'open'; readonly user: string; readonly settings: Readonly<Record<string, string>> }
  | { readonly kind: 'cancel'; readonly target: number }
  | { readonly kind: 'ping' }
  | { readonly kind: 'close' };

export interface Message {
  readonly version: number;
  /** What `open` answered. */
  readonly session?: string;
  /** The client's number for the call, which `cancel` names. */
  readonly id: number;
  readonly call: Call;
}

type ErrorParts = Pick<SqlError, 'condition' | 'sqlState' | 'reason' | 'span' | 'hint' | 'detail' | 'where'>;

export type Event =
  | { readonly kind: 'notice'; readonly notice: Notice }
  | { readonly kind: 'progress'; readonly step: 'Checking' | 'Writing'; readonly share?: number }
  | { readonly kind: 'state'; readonly state: SessionState }
  | { readonly kind: 'answer'; readonly value?: unknown }
  | { readonly kind: 'rows'; readonly arrow: Uint8Array }
  | { readonly kind: 'error'; readonly error: ErrorParts }
  | { readonly kind: 'end' };

export function errorEvent({ condition, sqlState, reason, span, hint, detail, where }: SqlError): Event {
  return { kind: 'error', error: { condition, sqlState, reason, span, hint, detail, where } };
}

export function errorOf({ condition, sqlState, reason, ...rest }: ErrorParts): SqlError {
  return Object.assign(new SqlError(condition, sqlState, reason), rest);
}

/** A letter, A for Arrow or J for JSON, and the length of what follows in 32 bits. */
const HEADER_BYTES = 5;

export function frameOf(event: Event): Buffer {
  const body = event.kind === 'rows' ? event.arrow : Buffer.from(toJson(event));
  const header = Buffer.alloc(HEADER_BYTES, event.kind === 'rows' ? 'A' : 'J');
  header.writeUInt32BE(body.length, 1);
  return Buffer.concat([header, body]);
}

/** It reads no further ahead than the frame that is asked for. */
export async function* eventsIn(chunks: AsyncIterable<Buffer>): AsyncGenerator<Event, undefined> {
  let letter: string | undefined;
  let part = new Uint8Array(HEADER_BYTES);
  let filled = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      const copied = chunk.copy(part, filled, at);
      at += copied;
      filled += copied;
      if (filled < part.length) break;
      const bytes = Buffer.from(part.buffer);
      if (letter === 'A') yield { kind: 'rows', arrow: part };
      else if (letter !== undefined) yield fromJson(bytes.toString()) as Event;
      letter = letter === undefined ? bytes.toString('latin1', 0, 1) : undefined;
      part = new Uint8Array(letter === undefined ? HEADER_BYTES : bytes.readUInt32BE(1));
      filled = 0;
    }
  }
}
