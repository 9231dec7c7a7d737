/** The rows that a SCROLL cursor has passed, kept in memory so that it can go back to them. */
import { errors, known } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import type { RowBlock, Rows } from './rows.js';

export class RowHistory {
  /** Each block, with the number of rows before it. */
  private readonly kept: { readonly before: number; readonly block: RowBlock }[] = [];
  private length = 0;
  /** The block that was read last, since a cursor mostly moves a little at a time. */
  private index = 0;

  /** At most `limit` of the rows that follow the first `position`. It reads on from `source` when it must. */
  async take(source: Rows, position: number, limit: number, signal: AbortSignal): Promise<RowBlock | undefined> {
    const block = position < this.length ? undefined : await source.take(Infinity, signal);
    if (block) {
      this.kept.push({ before: this.length, block });
      this.length += block.end - block.start;
    }
    if (this.length > LIMITS.scrollRows) throw errors.limitExceeded('the rows of a SCROLL cursor', LIMITS.scrollRows);
    return position < this.length ? this.after(position, limit) : undefined;
  }

  private after(position: number, limit: number): RowBlock {
    while (known(this.kept[this.index]).before > position) this.index--;
    while ((this.kept[this.index + 1]?.before ?? Infinity) <= position) this.index++;
    const { before, block } = known(this.kept[this.index]);
    const start = block.start + position - before;
    return { ...block, start, end: Math.min(block.end, start + limit) };
  }
}
