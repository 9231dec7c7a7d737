/** POST /dataframe: the calls of remote DataFrame programs and shells. The guard has already checked who is calling. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { errorEvent, MEDIA_TYPE, type Message, ROUTE } from '../../../src/dataframe/remote/protocol.js';
import { readMessage } from '../../../src/dataframe/remote/read-message.js';
import type { Runtime } from '../../../src/session/runtime.js';
import { userOf } from '../guard.js';
import { Exchange } from './exchange.js';
import { originOf, type RemoteSessions } from './sessions.js';
import { perform } from './work.js';

export function addDataFrameRoute(app: FastifyInstance, runtime: Runtime, sessions: RemoteSessions): void {
  app.addContentTypeParser(MEDIA_TYPE, (_request, _body, leaveUnread) => leaveUnread(null));
  app.post(ROUTE, { onRequest: refuseOtherTypes, schema: { hide: true } }, async (request, reply) => {
    const exchange = new Exchange(request.raw, reply.hijack().raw);
    try {
      await answer(readMessage(await exchange.readLine()), exchange, sessions, request);
      exchange.end({ kind: 'end' });
    } catch (thrown) {
      exchange.end(errorEvent(runtime.toSqlError(thrown)));
    }
    return reply;
  });
}

async function refuseOtherTypes(request: FastifyRequest, reply: FastifyReply): Promise<void> {
  if (request.headers['content-type'] !== MEDIA_TYPE)
    await reply.code(415).send({ message: `This route takes only ${MEDIA_TYPE}.` });
}

async function answer(
  { session: token, id, call }: Message,
  exchange: Exchange,
  sessions: RemoteSessions,
  request: FastifyRequest,
): Promise<void> {
  const user = userOf(request);
  if (call.kind === 'open') {
    const login = { user: user?.name ?? call.user, userId: user?.id, settings: call.settings };
    const opened = await sessions.open(login, originOf('dataframe', request));
    exchange.send({ kind: 'state', state: opened.state });
    return exchange.send({ kind: 'answer', value: opened.token });
  }
  const remote = sessions.find(token, user?.id);
  if (call.kind === 'close') await remote.close();
  else if (call.kind === 'cancel') remote.cancel(call.target);
  else if (call.kind === 'ping') remote.keepAlive();
  else return remote.serve(id, exchange, (signal) => perform(call, remote, exchange, signal));
  return exchange.send({ kind: 'answer' });
}
