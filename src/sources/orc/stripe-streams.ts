/** The decoders over one stripe's streams, and the bound on what they may produce for one batch. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { Damage } from './damage.js';
import { BooleanDecoder, IntegerDecoder } from './decoders.js';
import { streamKey, type StripeData } from './file.js';
import { Input } from './input.js';
import { ENCODING, type Encoding, STREAM } from './messages.js';
import { numberAt } from './runs.js';
import type { Column } from './schema.js';
import type { Clock } from './timestamps.js';

export interface Extents {
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly total: number;
}

export class StripeStreams {
  #items = 0;
  #bytes = 0;

  constructor(
    private readonly data: StripeData,
    readonly clock: Clock,
  ) {}

  /** A stream with nothing in it may be left out. */
  input({ id }: Column, kind: number): Input {
    return this.data.streams.get(streamKey(id, kind)) ?? new Input(Buffer.alloc(0));
  }

  /** Which of the column's values are not NULL; undefined where none is NULL. */
  presence({ id }: Column): BooleanDecoder | undefined {
    const input = this.data.streams.get(streamKey(id, STREAM.present));
    return input && new BooleanDecoder(input);
  }

  encoding({ id }: Column): Encoding {
    const encoding = this.data.encodings[id];
    if (!encoding || encoding.kind > ENCODING.dictionaryV2) throw new Damage('a column has no known encoding');
    return encoding;
  }

  integers(column: Column, kind: number, signed: boolean): IntegerDecoder {
    const version = this.encoding(column).kind < ENCODING.directV2 ? 1 : 2;
    return new IntegerDecoder(this.input(column, kind), version, signed);
  }

  /** Reads the lengths of strings or lists, and gives where each lies when all are laid end to end. */
  extents(column: Column): (count: number) => Extents {
    const decoder = this.integers(column, STREAM.length, false);
    return (count) => {
      const lengths = decoder.read(count);
      const offsets = new Uint32Array(count + 1);
      let total = 0;
      for (let row = 0; row < count; row++) {
        const length = numberAt(lengths, row);
        if (length < 0 || length >= 2 ** 31) throw new Damage('a value has an impossible length');
        offsets[row + 1] = total += length;
      }
      return { starts: offsets.subarray(0, -1), ends: offsets.subarray(1), total };
    };
  }

  startBatch(): void {
    this.#items = this.#bytes = 0;
  }

  /** A few bytes of a file can stand for any number of items or bytes, so each is counted before room is made for it. */
  spend(items: number, bytes: number): void {
    if ((this.#items += items) > LIMITS.orcBatchItems) {
      throw errors.limitExceeded(
        'the items of arrays, maps and dictionaries in one batch of ORC rows',
        LIMITS.orcBatchItems,
      );
    }
    if ((this.#bytes += bytes) > LIMITS.orcBatchBytes) {
      throw errors.limitExceeded('the bytes of strings in one batch of ORC rows', LIMITS.orcBatchBytes);
    }
  }
}
