/** How Spark spells types and names. */
import type { DataType } from './data-type.js';

/** A name as it must be written in Spark SQL: in backquotes unless it is a plain word. */
export function quoteIfNeeded(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : quoteName(name);
}

export function shownName(name: readonly string[]): string {
  return name.map(quoteIfNeeded).join('.');
}

export function quoteName(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

/** The form that DESCRIBE and `typeof` give: `array<struct<a:int>>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'string':
      return type.bound ? `${type.bound.kind}(${type.bound.length})` : 'string';
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'time':
      return `time(${type.precision})`;
    case 'year_month_interval':
    case 'day_time_interval':
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`;
    case 'calendar_interval':
      return 'interval';
    case 'array':
      return `array<${typeName(type.element)}>`;
    case 'map':
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(',')}>`;
    default:
      return type.kind;
  }
}

/** The form in DDL, casts and messages: `ARRAY<STRUCT<a: INT>>`. */
export function typeSql(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${typeSql(type.element)}>`;
  if (type.kind === 'map') return `MAP<${typeSql(type.key)}, ${typeSql(type.value)}>`;
  if (type.kind !== 'struct') return typeName(type).toUpperCase();
  const fields = type.fields.map((f) => `${quoteIfNeeded(f.name)}: ${typeSql(f.type)}${f.nullable ? '' : ' NOT NULL'}`);
  return `STRUCT<${fields.join(', ')}>`;
}
