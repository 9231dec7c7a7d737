/** POST /import: the request's body becomes a table. */
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import type { Upload } from '../../src/dataframe/remote/protocol.js';
import { untilAborted } from '../../src/engine/cancellation.js';
import { errors } from '../../src/errors/index.js';
import { parseName } from '../../src/parser/index.js';
import type { ImportSummary } from './api.js';
import type { RemoteSessions } from './dataframe/sessions.js';
import * as schemas from './schemas.js';
import { described, flag, gives, integer, objectOf, oneOf, text } from './schemas.js';
import { inSession } from './session-routes.js';
import { columnSummary } from './summaries.js';
import { importUpload } from './upload.js';

interface Options extends Pick<Upload, 'replace' | 'fileName' | 'format' | 'encoding' | 'separator'> {
  readonly table: string;
  readonly header?: number;
  readonly decimal?: 'point' | 'comma';
  readonly dateOrder?: 'dmy' | 'mdy';
}

const schema = {
  summary: 'Saves the body, a CSV, JSON, Parquet or ORC file, as a table',
  headers: schemas.sessionHeaders,
  querystring: objectOf(
    { table: described(text, 'A name as in Spark SQL') },
    {
      replace: { ...flag, default: false },
      fileName: { ...text, default: 'upload', description: 'Its endings tell the format and the compression' },
      format: oneOf('csv', 'json', 'parquet', 'orc'),
      encoding: text,
      separator: text,
      header: { ...integer, minimum: 0, maximum: 1000, description: 'The line of the column names, or 0 for none' },
      decimal: oneOf('point', 'comma'),
      dateOrder: oneOf('dmy', 'mdy'),
    },
  ),
  response: gives(schemas.imported, 'The new table, and what was decided about the file'),
};

export function addImportRoute(app: FastifyInstance, sessions: RemoteSessions): void {
  app.register((scope, _options, done) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, leaveUnread) => leaveUnread(null));
    scope.post<{ Querystring: Options }>('/import', { schema }, (request, reply) =>
      inSession(sessions, request, reply, async ({ session, signal, notices }): Promise<ImportSummary> => {
        const upload = { ...uploadOf(request.query, request.headers['content-length']), onProgress: () => undefined };
        const { fields, rowCount, notes } = await importUpload(upload, bodyOf(request.raw, signal), session, signal);
        return { columns: fields.map(columnSummary), rowCount, notes: [...notes, ...notices] };
      }),
    );
    done();
  });
}

function uploadOf({ table, header, decimal, dateOrder, ...options }: Options, length: string | undefined): Upload {
  if (length === undefined) throw errors.invalidRequest('An upload needs a Content-Length header.');
  const conventions = [decimal, dateOrder].filter((each) => each !== undefined);
  return { ...options, table: parseName(table), size: Number(length), headerLine: header, conventions };
}

async function* bodyOf(request: IncomingMessage, signal: AbortSignal): AsyncGenerator<Buffer> {
  const chunks = request[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  const read = async (): Promise<Buffer | undefined> => {
    const next = chunks.next().catch(() => Promise.reject(errors.connectionLost()));
    return (await untilAborted(next, signal)).value;
  };
  for (let chunk = await read(); chunk; chunk = await read()) yield chunk;
}
