/** Turns the values of a column into the streams of one stripe. */
import { columnOf } from '../../engine/batch-values.js';
import { type DataType, innerTypes } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { BooleanEncoder, ByteEncoder, IntegerEncoder, Output } from './encoders.js';
import { ENCODING, type Encoding, STREAM } from './messages.js';
import { Tally } from './tally.js';
import { encodeTimestamp, type WriterZone } from './timestamps.js';

interface Stream {
  readonly length: number;
  finish(): Buffer;
}

/** Writes the values that are not NULL. */
interface ValueWriter {
  readonly streams: Partial<Record<keyof typeof STREAM, Stream>>;
  readonly dictionary?: ReadonlyMap<string, number>;
  write(values: readonly Value[]): void;
}

/** Text gets a dictionary where at most this share of a stripe's first values differ. */
const DICTIONARY_SHARE = 0.8;
/** About what a string costs in memory beyond its bytes, while it is in a dictionary. */
const ENTRY_BYTES = 64;

export class ColumnWriter {
  readonly tally: Tally;
  readonly #children: readonly ColumnWriter[];
  readonly #presence = new BooleanEncoder();
  #hasNull = false;
  #values: ValueWriter | undefined;

  constructor(
    readonly type: DataType,
    readonly zone: WriterZone,
  ) {
    this.tally = new Tally(type);
    this.#children = innerTypes(type).map((inner) => new ColumnWriter(inner, zone));
  }

  /** It and the writers inside it, in the order of their ids. */
  get all(): ColumnWriter[] {
    return [this, ...this.#children.flatMap((child) => child.all)];
  }

  /** About how much memory its own streams take. */
  get size(): number {
    const entries = (this.#values?.dictionary?.size ?? 0) * ENTRY_BYTES;
    return Object.values(this.#values?.streams ?? {}).reduce(
      (sum, { length }) => sum + length,
      this.#presence.length + entries,
    );
  }

  write(values: readonly Value[]): void {
    for (const value of values) this.#presence.add(value !== null);
    const hasNull = values.includes(null);
    const present = hasNull ? values.filter((value) => value !== null) : values;
    this.#hasNull ||= hasNull;
    this.tally.add(present, hasNull);
    if (present.length > 0) (this.#values ??= valueWriter(this, present, this.#children)).write(present);
  }

  finish(): { readonly encoding: Encoding; readonly streams: readonly (readonly [kind: number, bytes: Buffer])[] } {
    const { streams, dictionary } = this.#values ?? valueWriter(this, [], this.#children);
    const all = Object.entries({ ...(this.#hasNull && { present: this.#presence }), ...streams });
    const hasIntegers = all.some(([, stream]) => stream instanceof IntegerEncoder);
    return {
      encoding: dictionary
        ? { kind: ENCODING.dictionaryV2, dictionarySize: dictionary.size }
        : { kind: hasIntegers ? ENCODING.directV2 : ENCODING.direct },
      streams: all.map(([name, stream]) => [STREAM[name as keyof typeof STREAM], stream.finish()]),
    };
  }
}

function each<T extends Value>(streams: ValueWriter['streams'], add: (value: T) => void): ValueWriter {
  return { streams, write: (values) => values.forEach((value) => add(value as T)) };
}

function valueWriter(
  { type, zone }: ColumnWriter,
  sample: readonly Value[],
  children: readonly ColumnWriter[],
): ValueWriter {
  switch (type.kind) {
    case 'boolean': {
      const data = new BooleanEncoder();
      return each({ data }, (value: boolean) => data.add(value));
    }
    case 'tinyint': {
      const data = new ByteEncoder();
      return each({ data }, (value: number) => data.add(value));
    }
    case 'float':
    case 'double': {
      const [data, array] = [new Output(), type.kind === 'float' ? Float32Array : Float64Array];
      return {
        streams: { data },
        write: (values) => data.append(new Uint8Array(new array(values as number[]).buffer)),
      };
    }
    case 'string':
      return new Set(sample).size < sample.length * DICTIONARY_SHARE ? dictionaryWriter() : bytesWriter();
    case 'binary':
      return bytesWriter();
    case 'decimal':
      return decimalWriter(type.scale);
    case 'timestamp':
      return timestampWriter(zone);
    case 'array':
    case 'map':
      return listWriter(children);
    case 'struct':
      return { streams: {}, write: (structs) => writeFields(children, structs) };
    default: {
      const data = new IntegerEncoder(true);
      return each({ data }, (value: number | bigint) => data.add(type.kind === 'time' ? Number(value) * 1000 : value));
    }
  }
}

function writeFields(writers: readonly ColumnWriter[], structs: readonly Value[]): void {
  writers.forEach((writer, i) => writer.write(columnOf(structs, i)));
}

/** An array has one child, and a map has two. */
function listWriter(children: readonly ColumnWriter[]): ValueWriter {
  const length = new IntegerEncoder(false);
  return {
    streams: { length },
    write(lists) {
      const items: Value[] = [];
      for (const list of lists as readonly (readonly Value[])[]) {
        length.add(list.length);
        for (const item of list) items.push(item);
      }
      if (children.length === 1) children[0]?.write(items);
      else writeFields(children, items);
    },
  };
}

function bytesWriter(): ValueWriter {
  const [data, length] = [new Output(), new IntegerEncoder(false)];
  return each({ data, length }, (value: string | Uint8Array) => length.add(data.append(value)));
}

function dictionaryWriter(): ValueWriter {
  const [data, length, dictionary] = [new IntegerEncoder(false), new IntegerEncoder(false), new Output()];
  const positions = new Map<string, number>();
  const writer = each({ data, length, dictionary }, (text: string) => {
    let position = positions.get(text);
    if (position === undefined) {
      positions.set(text, (position = positions.size));
      length.add(dictionary.append(text));
    }
    data.add(position);
  });
  return { ...writer, dictionary: positions };
}

function decimalWriter(scale: number): ValueWriter {
  const [data, secondary] = [new Output(), new IntegerEncoder(true)];
  return each({ data, secondary }, (digits: bigint) => {
    data.varint(digits, true);
    secondary.add(scale);
  });
}

function timestampWriter(zone: WriterZone): ValueWriter {
  const [data, secondary] = [new IntegerEncoder(true), new IntegerEncoder(false)];
  return each({ data, secondary }, (micros: bigint) => {
    const [seconds, nanos] = encodeTimestamp(micros, zone);
    data.add(seconds);
    secondary.add(nanos);
  });
}
