/** Stands between a client and a server on loopback, to break their connection or to end TLS. */
import { once } from 'node:events';
import net, { type AddressInfo, type Socket } from 'node:net';
import tls from 'node:tls';

export class TcpProxy {
  port = 0;
  connections = 0;
  /** Bytes that have come from the server. */
  received = 0;
  /** Ends each connection once so many have come over it. */
  cutAfter = Infinity;
  private listener: net.Server | undefined;
  private readonly sockets = new Set<Socket>();

  constructor(
    private readonly target: () => number,
    private readonly secure?: tls.TlsOptions,
  ) {}

  /** Listens, or listens again on the same port. */
  async open(): Promise<this> {
    const accept = (client: Socket): void => this.relay(client, net.connect(this.target(), '127.0.0.1'));
    this.listener = this.secure
      ? tls.createServer({ ...this.secure, ALPNProtocols: ['h2'] }, accept)
      : net.createServer(accept);
    await once(this.listener.listen(this.port, '127.0.0.1'), 'listening');
    this.port = (this.listener.address() as AddressInfo).port;
    return this;
  }

  private relay(client: Socket, server: Socket): void {
    this.connections++;
    for (const [from, to] of [
      [client, server],
      [server, client],
    ] as const) {
      this.sockets.add(from.setNoDelay());
      from.pipe(to);
      from.on('error', () => {});
      from.on('close', () => this.sockets.delete(from) && to.destroy());
    }
    server.on('data', ({ length }) => {
      this.received += length;
      if (server.bytesRead > this.cutAfter) server.destroy();
    });
  }

  cut(): void {
    for (const socket of this.sockets) socket.destroy();
  }

  close(): void {
    this.listener?.close();
    this.cut();
  }
}
