/** Which PostgreSQL type stands for each of Spark's, and the other way. */
import { errors } from '../../errors/index.js';
import * as spark from '../data-type.js';
import type { DataType } from '../data-type.js';
import { DEFAULT_DECIMAL } from '../decimal.js';

interface Definition {
  readonly oid: number;
  readonly arrayOid: number;
  /** In bytes, or -1 where it varies. */
  readonly size: number;
  /** What a parameter of this type is taken as. */
  readonly parameter: DataType;
}

const define = (oid: number, arrayOid: number, size: number, parameter: DataType): Definition => ({
  oid,
  arrayOid,
  size,
  parameter,
});

const SCALARS = {
  bool: define(16, 1000, 1, spark.BOOLEAN),
  bytea: define(17, 1001, -1, spark.BINARY),
  char: define(18, 1002, 1, spark.STRING),
  name: define(19, 1003, 64, spark.STRING),
  int8: define(20, 1016, 8, spark.BIGINT),
  int2: define(21, 1005, 2, spark.SMALLINT),
  int4: define(23, 1007, 4, spark.INT),
  text: define(25, 1009, -1, spark.STRING),
  oid: define(26, 1028, 4, spark.BIGINT),
  json: define(114, 199, -1, spark.STRING),
  float4: define(700, 1021, 4, spark.FLOAT),
  float8: define(701, 1022, 8, spark.DOUBLE),
  bpchar: define(1042, 1014, -1, spark.STRING),
  varchar: define(1043, 1015, -1, spark.STRING),
  date: define(1082, 1182, 4, spark.DATE),
  time: define(1083, 1183, 8, spark.TIME),
  timestamp: define(1114, 1115, 8, spark.TIMESTAMP_NTZ),
  timestamptz: define(1184, 1185, 8, spark.TIMESTAMP),
  interval: define(1186, 1187, 16, spark.DAY_TIME_INTERVAL),
  numeric: define(1700, 1231, -1, DEFAULT_DECIMAL),
  uuid: define(2950, 2951, 16, spark.STRING),
  jsonb: define(3802, 3807, -1, spark.STRING),
};

export type ScalarName = keyof typeof SCALARS;

export interface WireType {
  readonly scalar: ScalarName;
  readonly array: boolean;
}

const UNKNOWN_OID = 705;
/** A type modifier counts the four bytes of a value's header. */
const HEADER = 4;

const BY_OID = new Map(
  (Object.keys(SCALARS) as ScalarName[]).flatMap((scalar): [number, WireType][] => [
    [SCALARS[scalar].oid, { scalar, array: false }],
    [SCALARS[scalar].arrayOid, { scalar, array: true }],
  ]),
);

const SCALAR_NAMES: Readonly<Record<spark.TypeKind, ScalarName>> = {
  void: 'text',
  boolean: 'bool',
  tinyint: 'int2',
  smallint: 'int2',
  int: 'int4',
  bigint: 'int8',
  float: 'float4',
  double: 'float8',
  decimal: 'numeric',
  string: 'text',
  binary: 'bytea',
  date: 'date',
  time: 'time',
  timestamp: 'timestamptz',
  timestamp_ntz: 'timestamp',
  year_month_interval: 'interval',
  day_time_interval: 'interval',
  calendar_interval: 'interval',
  array: 'json',
  map: 'json',
  struct: 'json',
  variant: 'json',
};

export function wireTypeOf(type: DataType): WireType {
  if (type.kind === 'array' && SCALAR_NAMES[type.element.kind] !== 'json') {
    return { scalar: wireTypeOf(type.element).scalar, array: true };
  }
  if (type.kind === 'string' && type.json) return { scalar: type.json, array: false };
  if (type.kind === 'string' && type.bound) {
    return { scalar: type.bound.kind === 'char' ? 'bpchar' : 'varchar', array: false };
  }
  return { scalar: SCALAR_NAMES[type.kind], array: false };
}

const SQL_NAMES: Readonly<Partial<Record<ScalarName, string>>> = {
  bool: 'boolean',
  int2: 'smallint',
  int4: 'integer',
  int8: 'bigint',
  float4: 'real',
  float8: 'double precision',
  bpchar: 'character',
  varchar: 'character varying',
  time: 'time without time zone',
  timestamp: 'timestamp without time zone',
  timestamptz: 'timestamp with time zone',
};

/** As PostgreSQL shows it to users. */
export function sqlNameOf({ scalar, array }: WireType): string {
  return `${SQL_NAMES[scalar] ?? scalar}${array ? '[]' : ''}`;
}

export function oidOf({ scalar, array }: WireType): number {
  return array ? SCALARS[scalar].arrayOid : SCALARS[scalar].oid;
}

/** The type that a client names for a parameter. Undefined where it leaves that to be inferred. */
export function wireTypeOfOid(oid: number): WireType | undefined {
  if (oid === 0 || oid === UNKNOWN_OID) return undefined;
  const type = BY_OID.get(oid);
  if (!type) throw errors.unsupported(`A parameter of the type with OID ${oid}`);
  return type;
}

export function parameterTypeOf({ scalar, array }: WireType): DataType {
  return array ? spark.arrayType(SCALARS[scalar].parameter) : SCALARS[scalar].parameter;
}

export function typeModifier(type: DataType): number {
  switch (type.kind) {
    case 'decimal':
      return type.unconstrained ? -1 : ((type.precision << 16) | type.scale) + HEADER;
    case 'string':
      return type.bound ? type.bound.length + HEADER : -1;
    case 'time':
      return type.precision < spark.TIME.precision ? type.precision : -1;
    case 'array':
      return wireTypeOf(type).array ? typeModifier(type.element) : -1;
    default:
      return -1;
  }
}

export function typeSizeOf({ scalar, array }: WireType): number {
  return array ? -1 : SCALARS[scalar].size;
}
