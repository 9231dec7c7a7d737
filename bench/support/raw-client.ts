/** A client that only finds the ends of messages, so that the server is what is measured. */
import { connect, type Socket } from 'node:net';
import { serialize } from 'pg-protocol';

export interface Reply {
  rows: number;
  /** `performance.now()` when the first row came. */
  firstRowAt?: number;
  error?: string;
}

const LONGEST_MESSAGE = 256 * 1024;

export class RawClient {
  /** The process id and secret that cancel its statement. */
  key: [number, number] = [0, 0];
  readonly socket: Socket;
  /** Makes it a slow reader, which rests for a millisecond after each read. */
  rests = false;
  /** It is used again and again, as a new buffer for each read would cost a third of what the server spends. */
  readonly #bytes = Buffer.allocUnsafeSlow(LONGEST_MESSAGE);
  /** The bytes at its start that are part of a message. */
  #held = 0;
  #reply: Reply = { rows: 0 };
  #finish: (reply: Reply) => void = () => {};

  private constructor(port: number) {
    const onread = {
      buffer: () => this.#bytes.subarray(this.#held),
      callback: (count: number) => this.#read(this.#held + count),
    };
    this.socket = connect({ port, host: '127.0.0.1', noDelay: true, onread });
    this.socket.on('error', (error) => this.#finish({ rows: 0, error: error.message }));
  }

  static async logIn(port: number, database: string): Promise<RawClient> {
    const client = new RawClient(port);
    await client.exchange(serialize.startup({ user: 'tester', database }));
    return client;
  }

  /** Sends the messages, and waits until the server is ready again. */
  async exchange(...messages: readonly Buffer[]): Promise<Reply> {
    this.#reply = { rows: 0 };
    const finished = new Promise<Reply>((resolve) => (this.#finish = resolve));
    this.socket.cork();
    for (const message of messages) this.socket.write(message);
    this.socket.uncork();
    const reply = await finished;
    if (reply.error) throw new Error(reply.error);
    return reply;
  }

  query(text: string, ...more: readonly Buffer[]): Promise<Reply> {
    return this.exchange(serialize.query(text), ...more);
  }

  /** Gives what runs the statement again, with the values of its parameters. */
  async prepare(name: string, text: string, binary = false): Promise<(...values: string[]) => Promise<Reply>> {
    await this.exchange(serialize.parse({ name, text }), serialize.sync());
    const run = (values: string[]): Buffer =>
      Buffer.concat([serialize.bind({ statement: name, binary, values }), serialize.execute(), serialize.sync()]);
    const withNone = run([]);
    return (...values) => this.exchange(values.length === 0 ? withNone : run(values));
  }

  #read(length: number): boolean {
    const bytes = this.#bytes;
    let at = 0;
    for (let end; at + 5 <= length && (end = at + 1 + bytes.readInt32BE(at + 1)) <= length; at = end) {
      const type = String.fromCharCode(bytes[at] ?? 0);
      if (type === 'D' || type === 'd') {
        if (this.#reply.rows++ === 0) this.#reply.firstRowAt = performance.now();
      } else if (type === 'K') this.key = [bytes.readInt32BE(at + 5), bytes.readInt32BE(at + 9)];
      else if (type === 'E') this.#reply.error = bytes.toString('utf8', at + 5, end);
      else if (type === 'Z') this.#finish(this.#reply);
    }
    this.#held = bytes.copy(bytes, 0, at, length);
    if (this.rests) setTimeout(() => this.socket.resume(), 1);
    return !this.rests;
  }
}
