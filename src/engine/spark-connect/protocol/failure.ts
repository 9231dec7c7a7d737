/** Tells what a failed call means, and makes an error for users of it. */
import grpc from '@grpc/grpc-js';
import { errors, SqlError, sqlStateOf } from '../../../errors/index.js';
import { decodeMessage } from './messages.js';

const { status } = grpc;

function isCallFailure(error: unknown): error is grpc.ServiceError {
  return error instanceof Error && 'code' in error && 'details' in error && 'metadata' in error;
}

/** What Spark says of an exception of its own. Undefined for a failure of the network or of a proxy. */
function factsOf({ metadata }: grpc.ServiceError): ReadonlyMap<string, string | undefined> | undefined {
  const [encoded] = metadata.get('grpc-status-details-bin');
  if (!(encoded instanceof Uint8Array)) return undefined;
  const info = decodeMessage('Status', encoded).details.find(({ type }) => type.endsWith('.ErrorInfo'));
  return info && new Map(decodeMessage('ErrorInfo', info.value).facts.map(({ key, value }) => [key, value]));
}

function conditionOf(error: unknown): string | undefined {
  if (!isCallFailure(error)) return undefined;
  return factsOf(error)?.get('errorClass') ?? /^(?:[\w.$]+: )?\[([A-Z][\w.]+)\]/.exec(error.details)?.[1];
}

/** Whether the connection broke, so that the server may well have gone on with the operation. */
export function isBrokenConnection(error: unknown): boolean {
  if (!isCallFailure(error)) return false;
  if (conditionOf(error) === 'INVALID_CURSOR.DISCONNECTED') return true;
  const codes = [status.UNAVAILABLE, status.CANCELLED, status.DEADLINE_EXCEEDED, status.INTERNAL];
  return codes.includes(error.code) && !factsOf(error);
}

/** Whether the server no longer has the session: it has restarted, or found the session idle. */
export function isSessionLost(error: unknown): boolean {
  return /^INVALID_HANDLE\.SESSION_(?:CHANGED|CLOSED|NOT_FOUND)$/.test(conditionOf(error) ?? '');
}

export function isOperationUnknown(error: unknown): boolean {
  return conditionOf(error) === 'INVALID_HANDLE.OPERATION_NOT_FOUND';
}

/** Any other error is given back as it is. */
export function translateFailure(error: unknown, endpoint: string): unknown {
  if (!isCallFailure(error)) return error;
  const condition = conditionOf(error);
  if (error.code === status.UNAUTHENTICATED || error.code === status.PERMISSION_DENIED)
    return errors.clusterRefusesLogin(endpoint);
  if (isBrokenConnection(error)) return errors.clusterUnavailable(endpoint, networkCause(error));
  if (error.code === status.UNIMPLEMENTED)
    return errors.clusterUnavailable(endpoint, 'that is no Spark Connect server');
  if (/^INVALID_(?:HANDLE|CURSOR)\./.test(condition ?? '')) return errors.clusterLostResult(endpoint);
  const reason = ownWords(error.details);
  const failure =
    condition === undefined || condition.startsWith('_LEGACY')
      ? errors.clusterFailed(reason)
      : new SqlError(condition, sqlStateFor(condition, factsOf(error)?.get('sqlState')), reason);
  if (condition === 'PATH_NOT_FOUND') failure.hint = 'The cluster must see each file at the same path as this server.';
  failure.where = 'on the Spark cluster';
  failure.cause = error;
  return failure;
}

function networkCause({ code, details }: grpc.ServiceError): string {
  if (code === status.DEADLINE_EXCEEDED) return 'it does not answer';
  if (details.includes('ECONNREFUSED')) return 'it refuses the connection';
  const last = /Last error: (?:Error: )?(.+?)\.?(?: Resolution note|$)/m.exec(details)?.[1] ?? details;
  return last.trim() || 'the connection was lost';
}

/** Spark's message without its condition, and without the SQL and the plan that follow it, which users never wrote. */
function ownWords(message: string): string {
  const [first = ''] = message.split(
    /\s*SQLSTATE: \w{5}|;?\s*\n== SQL|; line \d+ pos|;\n|\n\s*at |\n\nDriver stacktrace/,
  );
  return first
    .replace(/^Job aborted .*? executor \w+\): /, '')
    .replace(/^(?:[\w.$]+: )?(?:\[[A-Z_][\w.]+\] )+/, '')
    .trim();
}

/** A fault has the code that it has on the embedded engine. Spark's own classes, and XX, mean nothing to a client. */
function sqlStateFor(condition: string, sparks: string | undefined): string {
  if (condition.startsWith('INTERNAL_ERROR')) return '58000';
  const own = sqlStateOf(condition);
  if (own) return own;
  if (!sparks || !/^(?:0A|2[1-3]|42|5[3478]|P0)/.test(sparks)) return '58000';
  return sparks.includes('K') ? `${sparks.slice(0, 2)}000` : sparks;
}
