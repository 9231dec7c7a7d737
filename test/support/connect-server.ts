/** A stand-in for a Spark Connect server, which answers every plan with the same rows and can be told to misbehave. */
import { randomUUID } from 'node:crypto';
import grpc from '@grpc/grpc-js';
import { Int32, Table, tableToIPC, vectorFromArray } from 'apache-arrow';
import { decodeMessage, encodeMessage, RESPONSES } from '../../src/engine/spark-connect/protocol/messages.js';

/** The responses for batches of one INT column, each in two chunks. */
export function responsesFor(batches: number[][]) {
  let firstRow = 0;
  const chunks = batches.flatMap((values) => {
    const data = tableToIPC(new Table({ n: vectorFromArray(values, new Int32()) }));
    const head = { rowCount: values.length, firstRow, chunkCount: 2 };
    firstRow += values.length;
    return [data.subarray(0, 50), data.subarray(50)].map((part, chunkIndex) => ({
      arrow: { ...head, chunkIndex, data: part },
    }));
  });
  return [{ schema: { struct: { members: [{ name: 'n', type: { int: {} } }] } } }, ...chunks, { complete: {} }];
}

export function sparkError(errorClass: string, details: string, sqlState = 'HY000') {
  const facts = Object.entries({ errorClass, sqlState }).map(([key, value]) => ({ key, value }));
  const info = { type: 'type.googleapis.com/google.rpc.ErrorInfo', value: encodeMessage('ErrorInfo', { facts }) };
  const metadata = new grpc.Metadata();
  metadata.set('grpc-status-details-bin', encodeMessage('Status', { details: [info] }));
  return { code: grpc.status.INTERNAL, details: `[${errorClass}] ${details}`, metadata };
}

export class ConnectServer {
  port = 0;
  responses: object[] = responsesFor([[1, 2], [3]]);
  /** What to do in place of sending the response at a position, once: end the call, hang, or fail with an error. */
  readonly faults = new Map<number, 'end' | 'hang' | object>();
  readonly calls: { method: string; request; headers: grpc.Metadata }[] = [];
  private readonly sessions = new Map<string, string>();
  private readonly operations = new Set<string>();
  private server = new grpc.Server();

  requests(method: string) {
    return this.calls.filter((call) => call.method === method).map(({ request }) => request);
  }

  /** As a restart does. */
  forget(): void {
    this.sessions.clear();
    this.operations.clear();
  }

  async start(): Promise<this> {
    this.server = new grpc.Server();
    for (const [method, response] of Object.entries(RESPONSES)) {
      const streams = response === 'ExecutePlanResponse';
      const handle = (call, reply) => {
        this.calls.push({ method, request: call.request, headers: call.metadata });
        if (streams) this.stream(method, call);
        else reply(null, this.answer(method, call.request));
      };
      const encode = (message) => encodeMessage(response, message);
      const decode = (bytes) => decodeMessage(`${method}Request` as 'ConfigRequest', bytes);
      this.server.register(
        `/spark.connect.SparkConnectService/${method}`,
        handle,
        encode,
        decode,
        streams ? 'serverStream' : 'unary',
      );
    }
    this.port = await new Promise((resolve, reject) =>
      this.server.bindAsync(`127.0.0.1:${this.port}`, grpc.ServerCredentials.createInsecure(), (error, port) =>
        error ? reject(error) : resolve(port),
      ),
    );
    return this;
  }

  stop(): void {
    this.server.forceShutdown();
  }

  private answer(method, { sessionId, operationId }) {
    if (method === 'Interrupt') return { operationIds: this.operations.has(operationId) ? [operationId] : [] };
    if (method !== 'Config') return {};
    this.sessions.set(sessionId, randomUUID());
    return { serverSessionId: this.sessions.get(sessionId) };
  }

  private stream(method, call) {
    const { sessionId, serverSessionId, operationId, lastResponseId = -1 } = call.request;
    if (this.sessions.get(sessionId) !== serverSessionId)
      return call.emit('error', sparkError('INVALID_HANDLE.SESSION_CHANGED', 'Gone.'));
    if (method === 'ExecutePlan') this.operations.add(operationId);
    if (!this.operations.has(operationId))
      return call.emit('error', sparkError('INVALID_HANDLE.OPERATION_NOT_FOUND', 'Gone.'));
    for (let i = Number(lastResponseId) + 1; i < this.responses.length; i++) {
      const fault = this.faults.get(i);
      this.faults.delete(i);
      if (fault === 'hang') return undefined;
      if (fault) return fault === 'end' ? call.end() : call.emit('error', fault);
      call.write({ ...this.responses[i], responseId: String(i) });
    }
    return call.end();
  }
}
