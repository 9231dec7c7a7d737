/** The bytes that the server sends for values. */
import { Output } from '../../server/pgwire/codec/output.js';
import { binaryWriter } from '../../server/pgwire/values/binary-writers.js';
import type { CellWriter, ValueStyle } from '../../server/pgwire/values/cells.js';
import { textWriter } from '../../server/pgwire/values/text-writers.js';
import { vectorOf } from '../../src/engine/batch-values.js';
import type { Vector } from '../../src/engine/batch.js';
import type { DataType } from '../../src/types/data-type.js';
import { UTC } from '../../src/types/datetime/zone.js';
import type { Value } from '../../src/types/value.js';

export function writerOf(
  out: Output,
  vector: Vector,
  type: DataType,
  format: 'text' | 'binary',
  zone = UTC,
): CellWriter {
  const style: ValueStyle = { zone, intervalStyle: 'postgres', byteaOutput: 'hex', extraFloatDigits: 1 };
  return (format === 'text' ? textWriter : binaryWriter)(out, vector, type, style);
}

export function encoded(type: DataType, values: Value[], format: 'text' | 'binary', zone = UTC): (Buffer | null)[] {
  const out = new Output();
  const write = writerOf(out, vectorOf(type, values), type, format, zone);
  return values.map((value, row) => {
    if (value === null) return null;
    write(row);
    return out.cut(0);
  });
}
