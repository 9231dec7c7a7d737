/** PostgreSQL's type names, as the Spark types that hold their values. */
import type { TypeName } from 'libpg-query';
import { errors, known } from '../../errors/index.js';
import * as types from '../../types/data-type.js';
import { type DataType, MAX_DECIMAL_PRECISION } from '../../types/data-type.js';
import { JSON_TEXT, JSONB_TEXT, NUMERIC } from '../../types/postgres/types.js';
import { asNode, wordsOf } from './reader.js';

const PLAIN: Readonly<Record<string, DataType>> = {
  bool: types.BOOLEAN,
  int2: types.SMALLINT,
  int4: types.INT,
  int8: types.BIGINT,
  oid: types.BIGINT,
  float4: types.FLOAT,
  float8: types.DOUBLE,
  numeric: NUMERIC,
  text: types.STRING,
  varchar: types.STRING,
  bpchar: types.STRING,
  name: types.STRING,
  char: types.STRING,
  uuid: types.STRING,
  json: JSON_TEXT,
  jsonb: JSONB_TEXT,
  bytea: types.BINARY,
  date: types.DATE,
  time: types.TIME,
  timestamp: types.TIMESTAMP_NTZ,
  timestamptz: types.TIMESTAMP,
  interval: types.CALENDAR_INTERVAL,
};

const WITHOUT_COUNTERPART = /^(\w*serial\d?|timetz|money|\w*bit|inet|cidr|xml|reg\w+|\w+range|ts\w+|point|record)$/;

export function typeWord(name: TypeName | undefined): string {
  return known(wordsOf(name?.names).at(-1));
}

export function modifiersOf(name: TypeName | undefined): number[] {
  return (name?.typmods ?? []).map((node) => {
    const integer = asNode(node, 'A_Const')?.ival;
    if (!integer) throw errors.postgresSyntax('a type modifier must be an integer');
    return integer.ival ?? 0;
  });
}

/** The precision of a time or timestamp and the fields of an interval are not part of the result. */
export function dataType(name: TypeName | undefined): DataType {
  const scalar = scalarType(typeWord(name), modifiersOf(name));
  return name?.arrayBounds ? types.arrayType(scalar) : scalar;
}

function scalarType(word: string, [size, scale = 0]: readonly number[]): DataType {
  const type = Object.hasOwn(PLAIN, word) ? PLAIN[word] : undefined;
  if (!type)
    throw WITHOUT_COUNTERPART.test(word) ? errors.unsupported(`The type ${word}`) : errors.unknownDataType(word);
  if (size === undefined) return type;
  if (word === 'varchar' || word === 'bpchar') {
    if (size < 1) throw errors.invalidArgumentValue('LENGTH', `The length of ${word} must be at least 1.`);
    return { kind: 'string', bound: { kind: word === 'varchar' ? word : 'char', length: size } };
  }
  if (word !== 'numeric') return type;
  if (size < 1 || size > MAX_DECIMAL_PRECISION || scale < 0 || scale > size) {
    throw errors.unsupported(`numeric(${size},${scale}), whose precision is over 38 or under its scale,`);
  }
  return types.decimalType(size, scale);
}
