/** The records of COPY's binary format: a header, rows of values after their lengths, and a trailer. */
import { errors } from '../../../../src/errors/index.js';
import { BINARY_SIGNATURE } from './options.js';
import { NULL_FIELD, RecordReader } from './records.js';

const TRAILER = -1;

export class BinaryRecords extends RecordReader {
  private sawHeader = false;

  read(bytes: Buffer, start: number, last: boolean): number {
    this.count = 0;
    if (!this.sawHeader) return this.readHeader(bytes, last);
    if (start + 2 > bytes.length) return this.incomplete(last, 'a row');
    const count = bytes.readInt16BE(start);
    let at = start + 2;
    if (count === TRAILER) {
      this.finished = true;
      if (at < bytes.length) throw errors.malformedCopyData('More data follows the trailer.');
      return at;
    }
    if (count !== this.width)
      throw errors.malformedCopyData(`The row has ${count} field(s) for ${this.width} column(s).`);
    while (this.count < count) {
      if (at + 4 > bytes.length) return this.incomplete(last, 'a row');
      const length = bytes.readInt32BE(at);
      at += 4;
      if (length < -1) throw errors.malformedCopyData('A field has a negative length.');
      if (length === -1) this.addField(NULL_FIELD, 0);
      else if (at + length > bytes.length) return this.incomplete(last, 'a row');
      else this.addField(at, (at += length));
    }
    this.lines++;
    return at;
  }

  override finish(): void {
    if (!this.sawHeader) this.incomplete(true, 'the header');
  }

  /** The signature, flags of which the high half must be understood, and an extension that may be skipped. */
  private readHeader(bytes: Buffer, last: boolean): number {
    const flagsAt = BINARY_SIGNATURE.length;
    if (bytes.length < flagsAt + 8) return this.incomplete(last, 'the header');
    if (!bytes.subarray(0, flagsAt).equals(BINARY_SIGNATURE) || bytes.readUInt16BE(flagsAt) !== 0) {
      throw errors.malformedCopyData("The data does not start with the header of COPY's binary format.");
    }
    const end = flagsAt + 8 + bytes.readUInt32BE(flagsAt + 4);
    if (end > bytes.length) return this.incomplete(last, 'the header');
    this.sawHeader = true;
    return end;
  }
}
