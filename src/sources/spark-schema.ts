/** Spark's JSON form of a schema, which it keeps in the footers of its files for what their own types cannot say. */
import { type DataType, type Field, arrayType, decimalType, mapType, structType } from '../types/data-type.js';
import { typeName } from '../types/type-name.js';

const RENAMED = { tinyint: 'byte', smallint: 'short', int: 'integer', bigint: 'long' } as const;
const PLAIN = [
  'void',
  'variant',
  'boolean',
  'float',
  'double',
  'string',
  'binary',
  'date',
  'timestamp',
  'timestamp_ntz',
] as const;

const BY_NAME: ReadonlyMap<string, DataType> = new Map([
  ...PLAIN.map((kind): [string, DataType] => [kind, { kind }]),
  ...Object.entries(RENAMED).map(([kind, name]): [string, DataType] => [name, { kind } as DataType]),
]);

/** Every part is nullable, as Spark takes it to be on reading. */
export function toSparkJson(type: DataType): unknown {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: toSparkJson(type.element), containsNull: true };
    case 'map':
      return {
        type: 'map',
        keyType: toSparkJson(type.key),
        valueType: toSparkJson(type.value),
        valueContainsNull: true,
      };
    case 'struct':
      return {
        type: 'struct',
        fields: type.fields.map(({ name, type: inner, comment }) => {
          return { name, type: toSparkJson(inner), nullable: true, metadata: comment === undefined ? {} : { comment } };
        }),
      };
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return RENAMED[type.kind];
    case 'string':
      return 'string';
    default:
      return typeName(type);
  }
}

/** Undefined where the text is not such a type, or has a type that is not known here. */
export function parseSparkType(text: string): DataType | undefined {
  try {
    return fromSparkJson(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function parseSparkSchema(text: string): readonly Field[] | undefined {
  const type = parseSparkType(text);
  return type?.kind === 'struct' ? type.fields : undefined;
}

function member(json: unknown, name: string): unknown {
  return typeof json === 'object' && json !== null ? (json as Record<string, unknown>)[name] : undefined;
}

function fromSparkJson(json: unknown): DataType {
  if (typeof json === 'string') return namedType(json);
  const inner = (name: string): DataType => fromSparkJson(member(json, name));
  const [kind, fields] = [member(json, 'type'), member(json, 'fields')];
  if (kind === 'array') return arrayType(inner('elementType'));
  if (kind === 'map') return mapType(inner('keyType'), inner('valueType'));
  if (kind === 'udt') return inner('sqlType');
  if (kind === 'struct' && Array.isArray(fields)) return structType(fields.map(fieldFromJson));
  throw new SyntaxError('Not a type.');
}

function fieldFromJson(json: unknown): Field {
  const [name, comment] = [member(json, 'name'), member(member(json, 'metadata'), 'comment')];
  if (typeof name !== 'string') throw new SyntaxError('A field has no name.');
  const type = fromSparkJson(member(json, 'type'));
  return { name, type, nullable: true, ...(typeof comment === 'string' && { comment }) };
}

function namedType(name: string): DataType {
  const plain = BY_NAME.get(name.replace(/^(?:var)?char\(\d+\)$/, 'string'));
  if (plain) return plain;
  const [, precision, scale] = /^decimal\(([1-9]|[12]\d|3[0-8]), ?(\d\d?)\)$/.exec(name)?.map(Number) ?? [];
  if (precision !== undefined && scale !== undefined && scale <= precision) return decimalType(precision, scale);
  const digits = /^time\(([0-6])\)$/.exec(name)?.[1];
  if (digits !== undefined) return { kind: 'time', precision: Number(digits) };
  const [, start, end = start] =
    /^interval (year|month)(?: to (month))?$/.exec(name) ??
    /^interval (day|hour|minute|second)(?: to (hour|minute|second))?$/.exec(name) ??
    [];
  if (start === undefined) throw new SyntaxError('Not a type.');
  return {
    kind: start === 'year' || start === 'month' ? 'year_month_interval' : 'day_time_interval',
    start,
    end,
  } as DataType;
}
