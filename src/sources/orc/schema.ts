/** ORC's tree of types, and Spark's type for each of its columns. */
import { errors, known, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { parseDataType } from '../../parser/index.js';
import {
  arrayType,
  type DataType,
  decimalType,
  type Field,
  field,
  innerTypes,
  mapType,
  MAX_DECIMAL_PRECISION,
  structType,
  TINYINT,
} from '../../types/data-type.js';
import { typeName } from '../../types/type-name.js';
import { Damage } from './damage.js';
import type { TypeNode } from './messages.js';

/** By their numbers in a file, under Spark's names where it has the type. */
const KINDS = [
  'boolean',
  'tinyint',
  'smallint',
  'int',
  'bigint',
  'float',
  'double',
  'string',
  'binary',
  'timestamp',
  'array',
  'map',
  'struct',
  'union',
  'decimal',
  'date',
  'varchar',
  'char',
  'instant',
] as const;

type Kind = (typeof KINDS)[number];

/** Spark stores the types that ORC lacks as integers, and names them in an attribute. */
const SPARK_TYPE = 'spark.sql.catalyst.type';
const STORED_AS: Partial<Record<DataType['kind'], Kind>> = {
  timestamp_ntz: 'bigint',
  time: 'bigint',
  day_time_interval: 'bigint',
  year_month_interval: 'int',
};

/** Hive 0.11 gave decimals no precision or scale. */
const UNBOUNDED_DECIMAL = decimalType(MAX_DECIMAL_PRECISION, 10);

export interface Column {
  readonly id: number;
  readonly kind: Kind;
  /** A union is a struct of a `tag` and a field for each variant, of which all others are NULL. */
  readonly type: DataType;
  readonly children: readonly Column[];
}

/** The root of the tree. */
export function readSchema(nodes: readonly TypeNode[]): Column {
  let nextId = 0;
  const build = (id: number, depth: number): Column => {
    const node = nodes[id];
    if (!node || id !== nextId++) throw new Damage('its types do not form a tree');
    if (depth > LIMITS.nestingDepth)
      throw errors.limitExceeded('nesting in the types of an ORC file', LIMITS.nestingDepth);
    const kind = KINDS[node.kind];
    if (!kind) throw errors.unsupported(`The ORC type number ${node.kind}`);
    const children = node.children.map((child) => build(child, depth + 1));
    const inner = children.map(({ type }) => type);
    return { id, kind, children, type: recordedType(node, kind) ?? typeOf(node, kind, inner) };
  };
  return build(0, 0);
}

function recordedType({ attributes }: TypeNode, kind: Kind): DataType | undefined {
  const name = attributes.find(({ key }) => key === SPARK_TYPE)?.value;
  if (name === undefined || (kind !== 'int' && kind !== 'bigint')) return undefined;
  try {
    const type = parseDataType(name);
    return STORED_AS[type.kind] === kind ? type : undefined;
  } catch (error) {
    if (error instanceof SqlError) throw errors.unsupported(`An ORC column of the type ${name}`);
    throw error;
  }
}

function typeOf({ names, precision = 0, scale = 0 }: TypeNode, kind: Kind, inner: readonly DataType[]): DataType {
  const expected = { array: 1, map: 2, struct: names.length, union: inner.length }[kind as string] ?? 0;
  if (inner.length !== expected) throw new Damage('a type has the wrong number of parts');
  switch (kind) {
    case 'array':
      return arrayType(known(inner[0]));
    case 'map':
      return mapType(known(inner[0]), known(inner[1]));
    case 'struct':
      return structType(inner.map((type, i) => field(known(names[i]), type)));
    case 'union':
      return structType([field('tag', TINYINT), ...inner.map((type, i) => field(`field${i}`, type))]);
    case 'decimal':
      if (precision === 0) return UNBOUNDED_DECIMAL;
      if (precision > MAX_DECIMAL_PRECISION || scale > precision)
        throw new Damage('a decimal type has too many digits');
      return decimalType(precision, scale);
    case 'varchar':
    case 'char':
      return { kind: 'string' };
    case 'instant':
      return { kind: 'timestamp' };
    default:
      return { kind };
  }
}

/** A file's columns. One that holds bare values, not rows, has the single column `value`. */
export function topColumns(root: Column): { readonly fields: readonly Field[]; readonly columns: readonly Column[] } {
  if (root.kind === 'struct' && root.type.kind === 'struct')
    return { fields: root.type.fields, columns: root.children };
  return { fields: [field('value', root.type)], columns: [root] };
}

/** The position of the field with a name, or -1. An exact match wins. */
export function fieldPosition(fields: readonly Field[], name: string): number {
  const exact = fields.findIndex((each) => each.name === name);
  return exact >= 0 ? exact : fields.findIndex((each) => each.name.toLowerCase() === name.toLowerCase());
}

/** The list of types for a new file. */
export function writeSchema(type: DataType, nodes: TypeNode[] = []): TypeNode[] {
  const storedAs = STORED_AS[type.kind];
  const children: number[] = [];
  nodes.push({
    kind: KINDS.findIndex((kind) => kind === (storedAs ?? type.kind)),
    children,
    names: type.kind === 'struct' ? type.fields.map(({ name }) => name) : [],
    attributes: storedAs ? [{ key: SPARK_TYPE, value: typeName(type) }] : [],
    ...(type.kind === 'decimal' && { precision: type.precision, scale: type.scale }),
  });
  for (const inner of innerTypes(type)) {
    children.push(nodes.length);
    writeSchema(inner, nodes);
  }
  return nodes;
}
