/** A client that sends any bytes at all, and gives each message that comes back as one line of text. */
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { serialize } from 'pg-protocol';
import { Parser } from 'pg-protocol/dist/parser.js';

export interface Reply {
  readonly type: string;
  readonly body: Buffer;
}

export function int32(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes.writeInt32BE(value, 4 * i));
  return bytes;
}

export function frame(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(type, 'latin1'), int32(body.length + 4), body]);
}

/** A Bind whose formats are exactly those given. A Buffer is sent as binary, and a string as text. */
export function bind(
  portal: string,
  statement: string,
  values: (string | Buffer | null)[] = [],
  formats: number[] = [],
): Buffer {
  const int16s = (numbers: number[]): Buffer => Buffer.from(Int16Array.from(numbers).buffer).swap16();
  const withLength = (bytes: Buffer): Buffer => Buffer.concat([int32(bytes.length), bytes]);
  return frame(
    'B',
    Buffer.from(`${portal}\0${statement}\0`),
    int16s([values.length, ...values.map((value) => Number(Buffer.isBuffer(value))), values.length]),
    ...values.map((value) => (value === null ? int32(-1) : withLength(Buffer.from(value)))),
    int16s([formats.length, ...formats]),
  );
}

export class WireClient {
  private received = Buffer.alloc(0);
  private ended = false;
  private wake = (): void => {};

  constructor(readonly socket: Socket) {
    socket.on('data', (chunk: Buffer) => {
      this.received = Buffer.concat([this.received, chunk]);
      this.wake();
    });
    socket
      .on('error', () => {})
      .on('close', () => {
        this.ended = true;
        this.wake();
      });
  }

  static async open(port: number): Promise<WireClient> {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true });
    await once(socket, 'connect');
    return new WireClient(socket);
  }

  /** Connects, and reads up to the first ReadyForQuery. */
  static async logIn(port: number, parameters: Record<string, string> = {}): Promise<WireClient> {
    const client = await WireClient.open(port);
    client.send(serialize.startup({ user: 'tester', database: 'spark', ...parameters }));
    const replies = await client.until('Z');
    if (replies.at(-1)?.type !== 'Z') throw new Error(`The login failed: ${replies.map(describe).join('; ')}`);
    return client;
  }

  send(...messages: Buffer[]): void {
    this.socket.write(Buffer.concat(messages));
  }

  /** Undefined where the server has closed the connection. */
  async bytes(count: number): Promise<Buffer | undefined> {
    while (this.received.length < count) {
      if (this.ended) return undefined;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    const taken = this.received.subarray(0, count);
    this.received = this.received.subarray(count);
    return taken;
  }

  /** The replies up to one of the type or, without a type, up to the end of the connection. */
  async until(type?: string): Promise<Reply[]> {
    const replies: Reply[] = [];
    while (type === undefined || replies.at(-1)?.type !== type) {
      const header = await this.bytes(5);
      const body = header && (await this.bytes(header.readInt32BE(1) - 4));
      if (!header || !body) break;
      replies.push({ type: header.toString('latin1', 0, 1), body });
    }
    return replies;
  }

  /** Sends the messages, and describes the replies up to ReadyForQuery. */
  async exchange(...messages: Buffer[]): Promise<string[]> {
    this.send(...messages);
    return (await this.until('Z')).map(describe);
  }

  close(): void {
    this.socket.destroy();
  }
}

export function cellsOf({ body }: Reply): (Buffer | null)[] {
  let at = 2;
  return Array.from({ length: body.readInt16BE(0) }, () => {
    const length = body.readInt32BE(at);
    at += 4;
    return length < 0 ? null : body.subarray(at, (at += length));
  });
}

/** Text as a JSON string, and other bytes in hexadecimal. */
export function showBytes(bytes: Buffer | null): string {
  if (bytes === null) return 'null';
  const text = bytes.toString();
  return /[\0-\x07\x0e-\x1f\uFFFD]/.test(text) ? `0x${bytes.toString('hex')}` : JSON.stringify(text);
}

/** The reply as pg-protocol reads it. */
export function decode({ type, body }: Reply): Record<string, unknown> {
  let decoded = {};
  new Parser().parse(frame(type, body), (message) => (decoded = message));
  return decoded;
}

/** It leaves out what must differ between servers: the wording of errors, and the OIDs of tables. */
export function describe(reply: Reply): string {
  if (reply.type === 'D') return ['dataRow', ...cellsOf(reply).map(showBytes)].join(' ');
  if (reply.type === 'd') return `copyData ${showBytes(reply.body)}`;
  if (reply.type === 'v') return `negotiateProtocolVersion ${showBytes(reply.body)}`;
  const message = decode(reply);
  const details = (): unknown[] => {
    if (reply.type === 'T') return (message.fields as Record<string, string>[]).map(describeField);
    if (reply.type === 'E' || reply.type === 'N') return [message.severity, message.code];
    const { text, status, parameterName, parameterValue, dataTypeIDs, binary, columnTypes } = message;
    return [text, status, parameterName, parameterValue, dataTypeIDs, binary, columnTypes].flat();
  };
  return [message.name, ...details()]
    .filter((part) => part !== undefined)
    .map(String)
    .join(' ');
}

function describeField({
  name,
  columnID,
  dataTypeID,
  dataTypeSize,
  dataTypeModifier,
  format,
}: Record<string, string>): string {
  return `${name}(${[columnID, dataTypeID, dataTypeSize, dataTypeModifier, format].join(',')})`;
}
