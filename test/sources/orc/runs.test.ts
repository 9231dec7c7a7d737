/** Runs of integers: bytes worked out from the specification, and whatever our encoders write. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BooleanDecoder, ByteDecoder, IntegerDecoder } from '../../../src/sources/orc/decoders.js';
import { BooleanEncoder, ByteEncoder } from '../../../src/sources/orc/encoders.js';
import { Input } from '../../../src/sources/orc/input.js';
import { integerStream } from '../../support/orc.js';

function decode(bytes: Buffer, version: 1 | 2, signed: boolean, count: number): bigint[] {
  return [...new BigInt64Array(new IntegerDecoder(new Input(bytes), version, signed).read(count).buffer)];
}

test.each<[name: string, version: 1 | 2, signed: boolean, hex: string, values: (number | bigint)[]]>([
  ['a falling run', 1, true, '01 fe 03', [-2, -4, -6, -8]],
  ['literals', 1, false, 'fd 05 ac02 ffffffffffffffff7f', [5, 300, 2n ** 63n - 1n]],
  ['a short repeat of three bytes', 2, true, '11 010001', [-32_769, -32_769, -32_769, -32_769]],
  ['values of three bits', 2, false, '44 03 e150', [7, 0, 2, 5]],
  ['values of 30 bits', 2, false, '74 01 fffffffc00000010', [2 ** 30 - 1, 1]],
  ['a fixed step', 2, false, 'c0 03 64 13', [100, 90, 80, 70]],
  ['falling steps of two bits', 2, true, 'c2 04 14 07 c8', [10, 6, 3, 3, 1]],
  ['a step that carries into the high word', 2, false, 'c0 02 ffffffff0f 02', [2 ** 32 - 1, 2 ** 32, 2 ** 32 + 1]],
  // Base -5, values of 4 bits, and patches of 6 bits after gaps of 2 bits: 3 at position 1, and 63 at position 3.
  ['patches over a negative base', 2, true, '86 03 05 22 85 012f 43bf', [-5, 44, -3, 1018]],
])('decodes %s', (_name, version, signed, hex, values) => {
  const bytes = Buffer.from(hex.replaceAll(' ', ''), 'hex');
  expect(decode(bytes, version, signed, values.length)).toEqual(values.map(BigInt));
});

const progression = fc
  .tuple(
    fc.integer({ min: 1, max: 64 }),
    fc.bigInt(-(2n ** 63n), 2n ** 63n),
    fc.bigInt(-99n, 99n),
    fc.nat(700),
    fc.nat(3),
  )
  .map(([bits, first, step, length, noise]) =>
    Array.from({ length }, (_, i) => BigInt.asIntN(bits, first + step * BigInt(i) + BigInt(noise === 0 ? i * i : 0))),
  );

test('integers come back as they were encoded', () => {
  const property = fc.property(fc.array(progression, { maxLength: 4 }), fc.boolean(), (parts, signed) => {
    const values = parts.flat();
    expect(decode(integerStream(values, signed), 2, signed, values.length).join()).toBe(values.join());
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('bytes and booleans come back as they were encoded', () => {
  const runs = fc.array(fc.tuple(fc.integer({ min: -128, max: 127 }), fc.constantFrom(1, 1, 1, 2, 3, 129)), {
    size: 'large',
    maxLength: 300,
  });
  const property = fc.property(runs, (pairs) => {
    const values = pairs.flatMap(([value, count]) => Array.from({ length: count }, () => value));
    const [bytes, booleans] = [new ByteEncoder(), new BooleanEncoder()];
    for (const value of values) {
      bytes.add(value);
      booleans.add(value % 2 !== 0);
    }
    expect(new ByteDecoder(new Input(bytes.finish())).read(values.length).join()).toBe(values.join());
    expect(new BooleanDecoder(new Input(booleans.finish())).read(values.length).join()).toBe(
      values.map((value) => value & 1).join(),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
