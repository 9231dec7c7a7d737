/** Runs the WebAssembly kernel that writes most values: copies vectors into its memory, and reads rows back. */
import { readFileSync } from 'node:fs';
import type { BytesVector, NumberVector, WordVector } from '../../../src/engine/batch.js';
import { errors } from '../../../src/errors/index.js';
import { builtFile } from '../../../src/package-files.js';
import { UTC, type Zone } from '../../../src/types/datetime/zone.js';
import { COLUMN_WORDS, type Form, SHORT_ROOM } from '../kernel/contract.js';
import { doubleText, floatText } from './float-text.js';

/** Node's types leave WebAssembly out. */
declare const WebAssembly: {
  readonly Memory: new (pages: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object, imports: object) => { readonly exports: Exports };
};

/** As in ../kernel/rows.ts. */
interface Exports {
  freeMemory(): number;
  writeRows(...args: number[]): number;
  holdsAny(column: number, row: number, end: number, set: number, length: number): number;
}

export interface KernelColumn {
  readonly form: Form;
  readonly vector: NumberVector | WordVector | BytesVector;
  readonly parameter?: number;
  /** The columns of one call have the same. */
  readonly zone?: Zone;
}

export interface Framing {
  /** The byte after each value, or `WITH_LENGTH`, or `UNMARKED`. */
  readonly delimiter: number;
  /** With its delimiter, if any. At most `SHORT_ROOM`. */
  readonly nullBytes: Buffer;
}

/** The most rows of one call. */
export const KERNEL_ROWS = 2048;
/** The most that the columns of one call may cost, by `costOf`. */
export const INPUT_BYTES = 1024 * 1024;
/** A call ends with the row that passes this, so that its output stays in the processor's cache. */
const OUTPUT_BYTES = 256 * 1024;
const PAGE_BYTES = 64 * 1024;
/** Two for the kernel's own tables and the bounds of rows. Then the input, the output, and the longest last row. */
const PAGES = 2 + (2 * INPUT_BYTES + OUTPUT_BYTES) / PAGE_BYTES;

/** At least the memory that the column is copied to, and at least the length of one of its values. */
export function costOf({ vector }: KernelColumn): number {
  const rows = Math.min(rowCountOf(vector), KERNEL_ROWS + 8);
  const strings = vector.layout === 'bytes' ? 4 * rows + vector.bytes.length : 0;
  return 2 * SHORT_ROOM + rows * (widthOf(vector) + 1) + strings;
}

export function rowCountOf(vector: KernelColumn['vector']): number {
  return valuesOf(vector).byteLength / widthOf(vector);
}

function valuesOf(vector: KernelColumn['vector']): ArrayBufferView {
  return vector.layout === 'number' ? vector.values : vector.layout === 'words' ? vector.words : vector.starts;
}

function widthOf(vector: KernelColumn['vector']): number {
  if (vector.layout === 'number') return vector.values.BYTES_PER_ELEMENT;
  return vector.layout === 'words' ? 4 * vector.wordsPerValue : 4;
}

/** All connections share it, so what a call gives must be copied before the next. */
class Kernel {
  readonly bytes: Buffer;
  /** Where in `bytes` each row of the last call starts, and where the last ends. */
  readonly bounds: Uint32Array;
  readonly #words: Int32Array;
  readonly #exports: Exports;
  /** Where the columns of a call are described. Their vectors follow. */
  readonly #input: number;
  #free = 0;
  #zone = UTC;

  constructor() {
    const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
    this.bytes = Buffer.from(memory.buffer);
    this.#words = new Int32Array(memory.buffer);
    const host = {
      putRareDouble: (at: number, value: number) => at + this.bytes.write(doubleText(value), at, 'latin1'),
      putRareFloat: (at: number, value: number) => at + this.bytes.write(floatText(value), at, 'latin1'),
      offsetAt: (epochSecond: number) => this.#zone.offsetAt(epochSecond),
      refuseDate: () => refuse('date'),
      refuseTimestamp: () => refuse('timestamp'),
    };
    const module = new WebAssembly.Module(readFileSync(builtFile('kernel.wasm')));
    this.#exports = new WebAssembly.Instance(module, { env: { memory }, host }).exports;
    this.bounds = new Uint32Array(memory.buffer, aligned(this.#exports.freeMemory()), KERNEL_ROWS + 1);
    this.#input = aligned(this.bounds.byteOffset + this.bounds.byteLength);
  }

  /** Writes at least one of the rows, and gives how many. With a `messageType`, each is a whole message. */
  writeRows(
    columns: readonly KernelColumn[],
    framing: Framing,
    start: number,
    end: number,
    messageType?: string,
  ): number {
    const last = Math.min(end, start + KERNEL_ROWS);
    const first = this.#copyColumns(columns, start, last);
    const { delimiter, nullBytes } = framing;
    const nullAt = this.#copy(nullBytes);
    this.bounds[0] = this.#free;
    const next = this.#exports.writeRows(
      this.#input,
      columns.length,
      start - first,
      last - first,
      delimiter,
      nullAt,
      nullBytes.length,
      messageType?.charCodeAt(0) ?? 0,
      this.bounds.byteOffset,
      this.#free + OUTPUT_BYTES,
    );
    return first + next - start;
  }

  /** Whether one of the column's strings holds a byte of the set, or has the length. */
  holdsAny(column: KernelColumn, start: number, end: number, set: Uint8Array, length = -1): boolean {
    for (let row = start; row < end; row += KERNEL_ROWS) {
      const last = Math.min(end, row + KERNEL_ROWS);
      const first = this.#copyColumns([column], row, last);
      if (this.#exports.holdsAny(this.#input, row - first, last - first, this.#copy(set), length) !== 0) return true;
    }
    return false;
  }

  /** Gives the first row that it copies, which is the one that starts a byte of validity. */
  #copyColumns(columns: readonly KernelColumn[], start: number, end: number): number {
    const first = start & ~7;
    let at = this.#input / 4;
    this.#free = aligned(this.#input + 4 * COLUMN_WORDS * columns.length);
    for (const { form, vector, parameter = 0, zone } of columns) {
      const width = widthOf(vector);
      const fields = [
        form,
        parameter,
        vector.validity ? this.#copy(vector.validity.subarray(first >> 3, (end + 7) >> 3)) : 0,
        this.#copy(bytesOf(valuesOf(vector), first * width, end * width)),
        width,
        vector.layout === 'bytes' ? this.#copy(bytesOf(vector.ends, first * 4, end * 4)) : 0,
        vector.layout === 'bytes' ? this.#copy(vector.bytes) : 0,
      ];
      for (const field of fields) this.#words[at++] = field;
      this.#zone = zone ?? this.#zone;
    }
    return first;
  }

  #copy(bytes: Uint8Array): number {
    const at = this.#free;
    this.bytes.set(bytes, at);
    this.#free = aligned(at + bytes.length);
    return at;
  }
}

function bytesOf({ buffer, byteOffset }: ArrayBufferView, start: number, end: number): Uint8Array {
  return new Uint8Array(buffer, byteOffset + start, end - start);
}

function aligned(address: number): number {
  return (address + 7) & ~7;
}

function refuse(typeName: string): never {
  throw errors.datetimeDoesNotFit(typeName);
}

let loaded: Kernel | undefined;

export function kernel(): Kernel {
  return (loaded ??= new Kernel());
}
