/** Finds the names and types of CSV columns as Spark does. */
import * as types from '../../types/data-type.js';
import type { DataType } from '../../types/data-type.js';
import { digitCount } from '../../types/decimal.js';
import { parseExactNumber } from '../../types/number-text.js';
import type { CsvOptions } from './csv-options.js';
import { cellParser } from './csv-values.js';
import { widerNumber } from './number-inference.js';
import { patternedParser } from './record-options.js';

/** An empty name becomes `_c` and its position; names that occur twice get their positions added. */
export function csvColumnNames(cells: readonly string[], options: CsvOptions, caseSensitive: boolean): string[] {
  const key = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(key(cell), (counts.get(key(cell)) ?? 0) + 1);
  return cells.map((cell, i) => {
    if (!options.header || cell === '' || cell === options.nullValue) return `_c${i}`;
    return counts.get(key(cell)) === 1 ? cell : `${cell}${i}`;
  });
}

/** Gives the type of a text, if it is of this step's kind. */
type Step = readonly [kind: DataType['kind'], typeOf: (text: string) => DataType | undefined];

/** Widens a type for each column until it holds every cell that has been seen. */
export class CsvInference {
  /** VOID for a column that has had no value. */
  readonly types: DataType[];
  readonly #steps: readonly Step[];

  constructor(
    columnCount: number,
    readonly options: CsvOptions,
  ) {
    this.types = Array.from({ length: columnCount }, () => types.VOID);
    const step = (type: DataType, parse = cellParser(type, options)): Step => [
      type.kind,
      (text) => (parse(text) === undefined ? undefined : type),
    ];
    const patterns = { ...options.patterns, date: options.patterns.date ?? 'yyyy-MM-dd' };
    const strictly = (type: DataType): Step =>
      step(type, patternedParser(type, { ...options, patterns, fallsBack: false }));
    this.#steps = [
      step(types.INT),
      step(types.BIGINT),
      ['decimal', wholeDecimalType],
      step(types.DOUBLE),
      strictly(types.TIME),
      ...(options.preferDate ? [strictly(types.DATE)] : []),
      strictly(types.TIMESTAMP),
      step(types.BOOLEAN),
    ];
  }

  /** Tells whether any type has changed. */
  add(cells: readonly string[]): boolean {
    let changed = false;
    this.types.forEach((type, i) => {
      const cell = cells[i];
      if (type.kind === 'string' || !cell || cell === this.options.nullValue) return;
      const wider = this.#wider(type, this.#typeOf(cell, type));
      changed ||= !types.sameType(wider, type);
      this.types[i] = wider;
    });
    return changed;
  }

  result(): DataType[] {
    return this.types.map((type) => (type.kind === 'void' ? types.STRING : type));
  }

  /** The search starts at the type so far, so `2024` is a timestamp in a column of timestamps. */
  #typeOf(text: string, sofar: DataType): DataType {
    let reached = sofar.kind === 'void';
    for (const [kind, typeOf] of this.#steps) {
      reached ||= kind === sofar.kind;
      const type = reached ? typeOf(text) : undefined;
      if (type) return type;
    }
    return types.STRING;
  }

  #wider(a: DataType, b: DataType): DataType {
    if (a.kind === 'void' || a === b) return b;
    if (types.isNumeric(a) && types.isNumeric(b)) return widerNumber(a, b);
    const { date = 'yyyy-MM-dd', timestamp } = this.options.patterns;
    const datesAreTimestamps = timestamp === undefined && /^yyyy(?:-MM?(?:-dd?)?)?$/.test(date);
    return datesAreTimestamps && [a.kind, b.kind].sort().join() === 'date,timestamp' ? types.TIMESTAMP : types.STRING;
  }
}

function wholeDecimalType(text: string): DataType | undefined {
  const exact = text === text.trim() ? parseExactNumber(text) : undefined;
  const digits = exact?.scale === 0 ? Math.max(digitCount(exact.unscaled), 1) : Infinity;
  return digits <= types.MAX_DECIMAL_PRECISION ? types.decimalType(digits, 0) : undefined;
}
