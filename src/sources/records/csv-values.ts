/** Converts the cells of a CSV record to values. */
import type { DataType, Field, IntegralKind } from '../../types/data-type.js';
import { integralRange } from '../../types/number-range.js';
import { parseDecimal, parseDouble } from '../../types/number-text.js';
import type { Value } from '../../types/value.js';
import type { CsvOptions } from './csv-options.js';
import { type Fault, misfit, type ParsedRecord } from './parsed-record.js';
import { patternedParser } from './record-options.js';
import type { TextParser } from './scalar-text.js';

/** Stricter than a cast: a whole number takes no spaces or fraction, and a boolean is only `true` or `false`. */
export function cellParser(type: DataType, options: CsvOptions): TextParser {
  switch (type.kind) {
    case 'boolean':
      return (text) => (/^(?:true|false)$/i.test(text) ? text.length === 4 : undefined);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return wholeNumberParser(type.kind);
    case 'double':
      return (text) => parseFloating(text, options);
    case 'float':
      return (text) => {
        const value = parseFloating(text, options);
        return value === undefined ? undefined : Math.fround(value);
      };
    case 'decimal':
      return (text) => (text === text.trim() ? parseDecimal(text.replaceAll(',', ''), type) : undefined);
    default:
      return patternedParser(type, options);
  }
}

export function wholeNumberParser(kind: IntegralKind): TextParser {
  const { min, max } = integralRange(kind);
  const [lowest, highest] = [Number(min), Number(max)];
  return (text) => {
    if (!/^[+-]?\d+$/.test(text)) return undefined;
    const near = Number(text) + 0;
    if (near < lowest || near > highest) return undefined;
    if (kind !== 'bigint') return near;
    const exact = BigInt(text.length < 16 ? near : text);
    return exact >= min && exact <= max ? exact : undefined;
  };
}

function parseFloating(text: string, { nanValue, positiveInf, negativeInf }: CsvOptions): number | undefined {
  if (text === nanValue) return NaN;
  if (text === positiveInf) return Infinity;
  if (text === negativeInf) return -Infinity;
  if (/^-?\d+(?:\.\d+)?$/.test(text)) return Number(text);
  // A cast also takes `inf` and `nan` in any case.
  return /\d|NaN|Infinity/.test(text) ? parseDouble(text) : undefined;
}

/**
 * Reads the `wanted` fields, given by position; -1 gives NULL. As in Spark, where only some fields are wanted the others
 * and the number of cells cannot make a record malformed, unless column pruning is off.
 */
export function csvRecordParser(
  fields: readonly Field[],
  wanted: readonly number[],
  options: CsvOptions,
): (cells: readonly string[]) => ParsedRecord {
  const checksAll = !options.columnPruning || fields.every((_, i) => wanted.includes(i));
  const columns = fields
    .map((field, position) => ({ field, position, slot: wanted.indexOf(position) }))
    .filter(({ slot }) => slot >= 0 || checksAll)
    .map((column) => ({ ...column, parse: cellParser(column.field.type, options) }));
  const blank = wanted.map((): Value => null);
  return (cells) => {
    const values = blank.slice();
    let fault: Fault | undefined;
    if (checksAll && cells.length !== fields.length)
      fault = () => `it has ${cells.length} values, not ${fields.length}`;
    for (const { field, position, slot, parse } of columns) {
      const cell = cells[position];
      if (cell === undefined || cell === options.nullValue) continue;
      const value = parse(cell);
      if (value === undefined) fault ??= misfit(`'${cell}'`, field.name, field.type);
      else if (slot >= 0) values[slot] = value;
    }
    return { values, fault };
  };
}
