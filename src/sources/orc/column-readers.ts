/** Turns the streams of a stripe's columns into the engine's vectors, in the types that a scan wants. */
import { valueReader, vectorOf } from '../../engine/batch-values.js';
import { type BytesVector, isNull, type Vector } from '../../engine/batch.js';
import { errors, known } from '../../errors/index.js';
import {
  type DataType,
  type DecimalType,
  innerTypes,
  isNested,
  sameType,
  type StructType,
} from '../../types/data-type.js';
import { UTC } from '../../types/datetime/zone.js';
import { toDecimal } from '../../types/number-text.js';
import type { Value } from '../../types/value.js';
import { fromJulianDays } from '../julian.js';
import { conversion } from './conversions.js';
import { Damage } from './damage.js';
import { BooleanDecoder, ByteDecoder, readWideVarint } from './decoders.js';
import { ENCODING, STREAM } from './messages.js';
import { numberAt } from './runs.js';
import { type Column, fieldPosition } from './schema.js';
import type { StripeStreams } from './stripe-streams.js';
import { timestampDecoder } from './timestamps.js';
import { asText, gather, integerVector, nullVector, readMarked } from './vectors.js';

/** Gives the column's next values. */
export type ColumnReader = (count: number) => Vector;

/** Starts to read a column in a stripe. */
export type ColumnPlan = (streams: StripeStreams) => ColumnReader;

/** What planning needs, and learns, of the file as a whole. */
export interface Planning {
  /** Gains the id of each column that must be fetched. */
  readonly ids: Set<number>;
  mismatch(stored: DataType, wanted: DataType): never;
}

/** A column that the file lacks is NULL throughout. */
export function planColumn(column: Column | undefined, type: DataType, planning: Planning): ColumnPlan {
  if (!column) return () => (count) => nullVector(type, count);
  planning.ids.add(column.id);
  const plan = isNested(column.type) ? planNested(column, type, planning) : planScalar(column, type, planning);
  return (streams) => {
    const [read, presence] = [plan(streams), streams.presence(column)];
    return presence ? (count) => readMarked(presence.read(count), 1, read) : read;
  };
}

function planNested(column: Column, type: DataType, planning: Planning): ColumnPlan {
  const stored = column.type;
  if (stored.kind === 'struct' && type.kind === 'struct') {
    return column.kind === 'union'
      ? planUnion(column, stored, type, planning)
      : planStruct(column, stored, type, planning);
  }
  if (stored.kind !== type.kind) planning.mismatch(stored, type);
  const parts = innerTypes(type).map((inner, i) => planColumn(column.children[i], inner, planning));
  const vectorsPerItem = width(type) - 1;
  return (streams) => {
    const extents = streams.extents(column);
    const readers = parts.map((part) => part(streams));
    return (count) => {
      const { starts, ends, total } = extents(count);
      streams.spend(total * vectorsPerItem, 0);
      const vectors = readers.map((read) => read(total));
      const items = type.kind === 'map' ? mapEntries(vectors, total) : known(vectors[0]);
      return { layout: 'list', validity: undefined, starts, ends, items };
    };
  };
}

/** How many vectors hold a type. */
function width(type: DataType): number {
  return innerTypes(type).reduce((sum, inner) => sum + width(inner), 1);
}

function mapEntries(fields: readonly Vector[], count: number): Vector {
  const keys = known(fields[0]);
  for (let row = 0; keys.validity && row < count; row++) {
    if (isNull(keys, row)) throw errors.unsupported('A map with a NULL key in an ORC file');
  }
  return { layout: 'struct', validity: undefined, fields };
}

function planStruct(column: Column, stored: StructType, type: StructType, planning: Planning): ColumnPlan {
  const parts = type.fields.map((field) =>
    planColumn(column.children[fieldPosition(stored.fields, field.name)], field.type, planning),
  );
  return (streams) => {
    const readers = parts.map((part) => part(streams));
    return (count) => ({ layout: 'struct', validity: undefined, fields: readers.map((read) => read(count)) });
  };
}

/** Each variant holds values only for the rows that have its tag. */
function planUnion(column: Column, stored: StructType, type: StructType, planning: Planning): ColumnPlan {
  if (!sameType(stored, type)) planning.mismatch(stored, type);
  const variants = column.children.map((child) => planColumn(child, child.type, planning));
  return (streams) => {
    const decoder = new ByteDecoder(streams.input(column, STREAM.data));
    const readers = variants.map((variant) => variant(streams));
    return (count) => {
      const tags = decoder.read(count);
      if (tags.some((tag) => tag < 0 || tag >= readers.length)) throw new Damage('a union has an unknown tag');
      const fields = readers.map((read, tag) => readMarked(tags, tag, read));
      return { layout: 'struct', validity: undefined, fields: [numbers(tags), ...fields] };
    };
  };
}

function planScalar(column: Column, type: DataType, planning: Planning): ColumnPlan {
  const stored = column.type;
  if (stored.kind === 'binary' && type.kind === 'string') return (streams) => bytesReader(column, true, streams);
  if (sameType(stored, type)) return (streams) => scalarReader(column, streams);
  const convert = conversion(stored, type) ?? planning.mismatch(stored, type);
  return (streams) => {
    const read = scalarReader(column, streams);
    return (count) => {
      const valueAt = valueReader(read(count), stored);
      const values = Array.from({ length: count }, (_, row) => valueAt(row));
      return vectorOf(
        type,
        values.map((value) => (value === null ? null : convert(value))),
      );
    };
  };
}

function numbers(values: Int8Array | Int32Array | Float32Array | Float64Array): Vector {
  return { layout: 'number', validity: undefined, values };
}

/** Reads values that are not NULL, in the column's own type. */
function scalarReader(column: Column, streams: StripeStreams): ColumnReader {
  const { type } = column;
  const input = streams.input(column, STREAM.data);
  switch (type.kind) {
    case 'boolean':
    case 'tinyint': {
      const decoder = type.kind === 'boolean' ? new BooleanDecoder(input) : new ByteDecoder(input);
      return (count) => numbers(decoder.read(count));
    }
    case 'float':
    case 'double': {
      const array = type.kind === 'float' ? Float32Array : Float64Array;
      // The copy is aligned, which the bytes in a stream need not be.
      return (count) => numbers(new array(new Uint8Array(input.take(count * array.BYTES_PER_ELEMENT)).buffer));
    }
    case 'string':
    case 'binary':
      return bytesReader(column, type.kind === 'string', streams);
    case 'decimal':
      return decimalReader(column, type, streams);
    case 'timestamp':
      return timestampReader(column, streams);
    default:
      return integerReader(column, streams);
  }
}

const NANOS_PER_DAY = 86_400e9;

function integerReader(column: Column, streams: StripeStreams): ColumnReader {
  const { type } = column;
  const decoder = streams.integers(column, STREAM.data, true);
  return (count) => {
    const words = decoder.read(count);
    if (type.kind === 'time')
      return vectorOf(
        type,
        Array.from({ length: count }, (_, row) => timeOfNanos(numberAt(words, row))),
      );
    if (type.kind === 'date' && streams.clock.julian) {
      for (let i = 0; i < words.length; i += 2) words[i] = fromJulianDays(words[i] ?? 0);
    }
    return integerVector(type, words);
  };
}

function timeOfNanos(nanos: number): number {
  if (nanos < 0 || nanos >= NANOS_PER_DAY) throw new Damage('a time of day is out of range');
  return Math.floor(nanos / 1000);
}

function timestampReader(column: Column, streams: StripeStreams): ColumnReader {
  const seconds = streams.integers(column, STREAM.data, true);
  const nanos = streams.integers(column, STREAM.secondary, false);
  const decode = timestampDecoder(column.kind === 'instant' ? { ...streams.clock, zone: UTC.id } : streams.clock);
  return (count) => vectorOf(column.type, decode(seconds.read(count), nanos.read(count)));
}

/** Hive 0.11 wrote any scale that Java's BigDecimal had. */
const MAX_STORED_SCALE = 1000;

/** Each value has a scale of its own. One that does not fit the column's type is NULL. */
function decimalReader(column: Column, type: DecimalType, streams: StripeStreams): ColumnReader {
  const input = streams.input(column, STREAM.data);
  const decoder = streams.integers(column, STREAM.secondary, true);
  const bound = Math.min(10 ** type.precision, Number.MAX_SAFE_INTEGER);
  return (count) => {
    const scales = decoder.read(count);
    const values: Value[] = [];
    for (let row = 0; row < count; row++) {
      const digits = readWideVarint(input);
      const scale = numberAt(scales, row);
      if (Math.abs(scale) > MAX_STORED_SCALE) throw new Damage('a decimal has an impossible scale');
      const quick = typeof digits === 'number' && scale <= type.scale ? digits * 10 ** (type.scale - scale) : NaN;
      values.push(Math.abs(quick) < bound ? quick : (toDecimal({ unscaled: BigInt(digits), scale }, type) ?? null));
    }
    return vectorOf(type, values);
  };
}

function bytesReader(column: Column, isText: boolean, streams: StripeStreams): ColumnReader {
  const { kind, dictionarySize = 0 } = streams.encoding(column);
  const hasDictionary = kind === ENCODING.dictionary || kind === ENCODING.dictionaryV2;
  const input = streams.input(column, hasDictionary ? STREAM.dictionary : STREAM.data);
  const extents = streams.extents(column);
  const read = (count: number): BytesVector => {
    const { starts, ends, total } = extents(count);
    streams.spend(0, total);
    const vector = { layout: 'bytes', validity: undefined, bytes: input.take(total), starts, ends } as const;
    return isText ? asText(vector) : vector;
  };
  if (!hasDictionary) return read;
  streams.spend(dictionarySize, 0);
  return dictionaryReader(read(dictionarySize), column, streams);
}

function dictionaryReader(dictionary: BytesVector, column: Column, streams: StripeStreams): ColumnReader {
  const decoder = streams.integers(column, STREAM.data, false);
  const { starts, ends } = dictionary;
  return (count) => {
    const words = decoder.read(count);
    const positions = new Int32Array(count);
    let bytes = 0;
    for (let row = 0; row < count; row++) {
      const position = numberAt(words, row);
      if (position < 0 || position >= starts.length) throw new Damage('a string is not in its dictionary');
      positions[row] = position;
      bytes += (ends[position] ?? 0) - (starts[position] ?? 0);
    }
    streams.spend(0, bytes);
    return gather(dictionary, positions);
  };
}
