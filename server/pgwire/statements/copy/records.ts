/** What splits the data of a COPY into records and fields, whatever its format. */
import { errors } from '../../../../src/errors/index.js';

/** The start of a field that is NULL. */
export const NULL_FIELD = -1;
/** What `read` gives when the record goes on past the end of the bytes. */
export const INCOMPLETE = -1;

/** Finds the fields of one record at a time. It leaves them where they are, and removes any escapes in place. */
export abstract class RecordReader {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** How many fields the last record had. It is zero where that was no row, but a header or an end marker. */
  count = 0;
  /** Whether the end marker has been read. */
  finished = false;
  /** The lines that come before the next record. */
  lines = 0;

  constructor(protected readonly width: number) {
    this.starts = new Int32Array(width);
    this.ends = new Int32Array(width);
  }

  /** Reads the record at `start`, and gives where the next begins. `last` says that no more bytes will come. */
  abstract read(bytes: Buffer, start: number, last: boolean): number;

  /** Fields past the last column are only counted. */
  protected addField(start: number, end: number): void {
    if (this.count < this.width) {
      this.starts[this.count] = start;
      this.ends[this.count] = end;
    }
    this.count++;
  }

  /** Checks that the data, which has all been read, was whole. */
  finish(): void {}

  protected incomplete(last: boolean, what: string): number {
    if (last) throw errors.malformedCopyData(`The data ends in the middle of ${what}.`);
    return INCOMPLETE;
  }
}
