/** Applies the parse mode to malformed records, and counts them so that none goes unnoticed. */
import { errors } from '../../errors/index.js';
import type { Fault } from '../records/parsed-record.js';
import type { ParseMode } from '../records/record-options.js';
import type { ReadContext } from '../row-files.js';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function placeIn(path: string, line: number): string {
  return `line ${line} of ${path}`;
}

/** For one scan. */
export class MalformedRecords {
  #count = 0;
  #first: string | undefined;

  constructor(readonly mode: ParseMode) {}

  /** Tells whether the record is kept. */
  keep(fault: Fault, path: string, line: number): boolean {
    if (this.mode === 'FAILFAST') throw errors.malformedRecord(placeIn(path, line), fault());
    this.#count++;
    this.#first ??= `${placeIn(path, line)}: ${fault()}`;
    return this.mode === 'PERMISSIVE';
  }

  report(context: ReadContext): void {
    if (this.#first === undefined) return;
    const rows = counted(this.#count, 'malformed row');
    const outcome = this.mode === 'PERMISSIVE' ? `Read ${rows} with NULL for what did not fit` : `Dropped ${rows}`;
    context.notify({ severity: 'NOTICE', message: `${outcome}. The first is at ${this.#first}.` });
  }
}
