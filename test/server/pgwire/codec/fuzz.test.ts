/** However bytes are cut up or damaged, the frames come out right or are refused clearly, and the server goes on. */
import fc from 'fast-check';
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import { FrameBuffer } from '../../../../server/pgwire/codec/frames.js';
import { decodeMessage, decodePacket } from '../../../../server/pgwire/codec/frontend.js';
import { SqlError } from '../../../../src/errors/index.js';
import { rowsOf, useServer } from '../../../support/server.js';
import { bind, describe, frame, WireClient } from '../../../support/wire-client.js';

const server = useServer();

const names = fc.constantFrom('', 'a');
const texts = fc.constantFrom(
  '',
  'SELECT $1',
  'SELECT id FROM range(3)',
  'BEGIN',
  'COMMIT',
  'FETCH a',
  'CLOSE a',
  'EXECUTE a',
  'DISCARD ALL',
  'DECLARE a CURSOR WITH HOLD FOR SELECT 1',
  'COPY (SELECT 1) TO STDOUT',
  'COPY fuzzed FROM STDIN',
);
const targets = fc.record({ type: fc.constantFrom('S' as const, 'P' as const), name: names });
const messages = fc.oneof(
  texts.map(serialize.query),
  fc.record({ name: names, text: texts, types: fc.subarray([0, 23, 1700, 1007, 600]) }).map(serialize.parse),
  fc
    .tuple(names, names, fc.subarray(['1', null, Buffer.alloc(4)], { maxLength: 2 }), fc.subarray([1, 0]))
    .map((fields) => bind(...fields)),
  fc.record({ portal: names, rows: fc.nat(2) }).map(serialize.execute),
  targets.map(serialize.describe),
  targets.map(serialize.close),
  fc.constantFrom(serialize.sync(), serialize.flush(), serialize.copyDone(), serialize.copyData(Buffer.from('1\n'))),
);

function damaged(bytes: Buffer, place: number, byte: number): Buffer {
  return Buffer.from(bytes).fill(byte, place % bytes.length, (place % bytes.length) + 1);
}

test('frames are the same wherever the bytes are cut', () => {
  const property = fc.property(fc.array(messages), fc.integer({ min: 1, max: 30 }), (sent, step) => {
    const [bytes, buffer, received] = [Buffer.concat(sent), new FrameBuffer(), [] as Buffer[]];
    for (let at = 0; at < bytes.length; at += step) {
      buffer.push(bytes.subarray(at, at + step));
      for (let next; (next = buffer.takeFrame(1000));) received.push(frame(next.type, next.body));
    }
    expect([received, buffer.size]).toEqual([sent, 0]);
  });
  fc.assert(property, { seed: 4 });
});

test('a damaged message is decoded or refused', () => {
  const startup = serialize.startup({ user: 'a' });
  const property = fc.property(messages, fc.nat(), fc.nat(255), (message, place, byte) => {
    const [frames, packets] = [new FrameBuffer(), new FrameBuffer()];
    frames.push(damaged(message, place, byte));
    packets.push(damaged(startup, place, byte));
    const decoders = [
      () => [frames.takeFrame(1000)].map((taken) => taken && decodeMessage(taken)),
      () => [packets.takePacket()].map((taken) => taken && decodePacket(taken)),
    ];
    for (const decode of decoders) {
      try {
        decode();
      } catch (error) {
        expect(error).toBeInstanceOf(SqlError);
      }
    }
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

test('no order of messages, whole or damaged, upsets the server', async () => {
  const bystander = await server.connect();
  await bystander.query('CREATE TABLE fuzzed (n INT)');
  const withDamagedBody = fc
    .tuple(messages, fc.nat(), fc.nat(255))
    .map(([bytes, place, byte]) =>
      frame(
        String.fromCharCode(bytes[0]),
        damaged(Buffer.concat([bytes.subarray(5), Buffer.alloc(place % 2 || Number(bytes.length === 5))]), place, byte),
      ),
    );
  const sequences = fc.array(fc.oneof({ arbitrary: messages, weight: 9 }, { arbitrary: withDamagedBody, weight: 1 }), {
    minLength: 30,
    maxLength: 60,
  });
  const property = fc.asyncProperty(sequences, async (sent) => {
    const client = await WireClient.logIn(server.port);
    const recovery = [serialize.copyFail(''), serialize.sync(), serialize.query('ROLLBACK; SELECT 7'), serialize.end()];
    client.send(...sent, ...recovery);
    const replies = (await client.until()).map(describe);
    expect(replies.slice(-3)).toEqual(['dataRow "7"', 'commandComplete SELECT 1', 'readyForQuery I']);
    expect(replies).not.toContain('error ERROR XX000');
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
  expect([await rowsOf(bystander, 'SELECT 1'), server.log]).toEqual([[['1']], '']);
});
