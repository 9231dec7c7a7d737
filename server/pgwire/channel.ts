/** A client's socket as a queue of messages in and a buffer of messages out, with back-pressure both ways. */
import type { Socket } from 'node:net';
import { type SecureContext, TLSSocket } from 'node:tls';
import { errors } from '../../src/errors/index.js';
import { type Frame, FrameBuffer } from './codec/frames.js';
import { Output } from './codec/output.js';

/** The socket is read while a statement runs, up to this much, so that a client that goes away is noticed. */
const READ_AHEAD_BYTES = 1024 * 1024;
/** How long a client has to read its last messages. */
const LINGER_MILLISECONDS = 1000;
/** How much output is gathered before it is sent without being asked for. */
export const SEND_BYTES = 128 * 1024;
const TLS_HANDSHAKE_RECORD = 0x16;
export const ALPN_PROTOCOL = 'postgresql';

export class Channel {
  readonly out = new Output();
  private readonly frames = new FrameBuffer();
  private readonly closing = new AbortController();
  /** Aborts when the client has gone, or `close` is called. */
  readonly closed = this.closing.signal;
  /** Resumes the one reader or writer that is waiting. */
  private wake: (() => void) | undefined;

  constructor(private socket: Socket) {
    this.listen();
  }

  get ends(): { clientAddress?: string; clientPort?: number; serverAddress?: string; serverPort?: number } {
    const { remoteAddress, remotePort, localAddress, localPort } = this.socket;
    return { clientAddress: remoteAddress, clientPort: remotePort, serverAddress: localAddress, serverPort: localPort };
  }

  get tls(): TLSSocket | undefined {
    return this.socket instanceof TLSSocket ? this.socket : undefined;
  }

  /** Whether the client opens with a TLS handshake, with no request before it. */
  async opensWithTls(): Promise<boolean> {
    while (this.frames.size === 0) await this.moreInput();
    return this.frames.peek() === TLS_HANDSHAKE_RECORD;
  }

  get hasInput(): boolean {
    return this.frames.size > 0;
  }

  /** What has arrived and is unread becomes the start of the TLS handshake. */
  startTls(secureContext: SecureContext): void {
    const plain = this.socket.removeAllListeners('data').removeAllListeners('end').pause();
    if (this.hasInput) plain.unshift(this.frames.takeAll());
    this.socket = new TLSSocket(plain, { isServer: true, secureContext, ALPNProtocols: [ALPN_PROTOCOL] });
    this.listen();
  }

  async readPacket(): Promise<Buffer> {
    for (;;) {
      const packet = this.frames.takePacket();
      if (packet) return packet;
      await this.moreInput();
    }
  }

  /** Undefined unless a whole message has arrived. */
  takeFrame(largest: number): Frame | undefined {
    return this.frames.takeFrame(largest);
  }

  /** Sends what is buffered before it waits, so a client is never left waiting for an answer. */
  async readFrame(largest: number, signal?: AbortSignal): Promise<Frame> {
    for (;;) {
      const frame = this.takeFrame(largest);
      if (frame) return frame;
      await this.moreInput(signal);
    }
  }

  /** Sends what is buffered, and waits while the client is behind. */
  async flush(signal?: AbortSignal): Promise<void> {
    this.send();
    while (this.socket.writableNeedDrain) await this.nextEvent(signal);
  }

  send(): void {
    if (this.out.length === 0) return;
    if (this.socket.writable) this.socket.write(this.out.written);
    // Mostly the system takes all of it at once, and then the buffer can be used again.
    if (this.socket.writableLength === 0) this.out.length = 0;
    else this.out.release();
  }

  /** Sends what is buffered, then hangs up. */
  close(): void {
    this.send();
    this.markClosed();
    this.socket.removeAllListeners('data').resume().end();
    setTimeout(() => this.socket.destroy(), LINGER_MILLISECONDS).unref();
  }

  private listen(): void {
    const { socket } = this;
    socket.on('data', (chunk: Buffer) => {
      this.frames.push(chunk);
      if (this.frames.size > READ_AHEAD_BYTES) socket.pause();
      this.wake?.();
    });
    socket.on('drain', () => this.wake?.());
    for (const event of ['end', 'error', 'close']) socket.on(event, () => this.markClosed());
  }

  private markClosed(): void {
    this.closing.abort(errors.connectionLost());
    this.wake?.();
  }

  private moreInput(signal?: AbortSignal): Promise<void> {
    this.send();
    if (this.out.bytes.length >= SEND_BYTES / 8) this.out.release();
    this.socket.resume();
    return this.nextEvent(signal);
  }

  private async nextEvent(signal?: AbortSignal): Promise<void> {
    this.closed.throwIfAborted();
    signal?.throwIfAborted();
    const wake = (): void => this.wake?.();
    signal?.addEventListener('abort', wake);
    await new Promise<void>((resolve) => (this.wake = resolve));
    signal?.removeEventListener('abort', wake);
  }
}
