/** The name that Spark gives a column that is a literal. */
import { known } from '../../errors/index.js';
import { isTemporal } from '../../types/cast-rules.js';
import { type DataType, innerTypes } from '../../types/data-type.js';
import { doubleText, floatText, scientificDecimalText } from '../../types/number-text.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { isList, type Value } from '../../types/value.js';
import { temporalLiteralLabel } from '../datetime/casts.js';

export function literalLabel(type: DataType, value: Value, settings: QuerySettings): string {
  if (value === null) return 'NULL';
  if (isTemporal(type)) return temporalLiteralLabel(type, value, settings);
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex').toUpperCase()}'`;
  if (isList(value)) return nestedLabel(type, value, settings);
  if (typeof value === 'object') throw new Error(`An interval is not a value of type ${type.kind}.`);
  if (type.kind === 'decimal') return scientificDecimalText(BigInt(value), type.scale);
  if (type.kind === 'float') return floatText(Number(value));
  return type.kind === 'double' ? doubleText(Number(value)) : String(value);
}

function nestedLabel(type: DataType, items: readonly Value[], settings: QuerySettings): string {
  const types = innerTypes(type);
  const flat = type.kind === 'map' ? items.filter(isList).flat() : items;
  const labels = flat.map((item, i) => literalLabel(known(types[i % types.length]), item, settings));
  if (type.kind !== 'struct') return `${type.kind.toUpperCase()}(${labels.join(', ')})`;
  return `NAMED_STRUCT(${type.fields.map(({ name }, i) => `'${name}', ${known(labels[i])}`).join(', ')})`;
}
