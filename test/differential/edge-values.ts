/** The values that functions get wrong most often, for each type. */
import type { Accepted, TypeClass } from '../../src/types/type-class.js';
import { typeName } from '../../src/types/type-name.js';

const texts = (...values: string[]): string[] => values.map((value) => `'${value}'`);

/** Each is cast to its type where it is used. */
export const EDGE_VALUES: Readonly<Record<string, readonly string[]>> = {
  boolean: ['true', 'false'],
  tinyint: ['0', '1', '-3', '127', '-128'],
  smallint: ['0', '2', '-1', '32767', '-32768'],
  int: ['0', '1', '2', '3', '-1', '-2', '7', '12', '-40', '64', '2147483647', '-2147483648'],
  bigint: ['0', '1', '-1', '5', '1700000000', '4294967296', '9223372036854775807', '-9223372036854775808'],
  float: texts('0', '-0.0', '0.1', '-2.5', '3.4e38', '1e-40', 'NaN', 'Infinity'),
  double: texts(
    '0',
    '-0.0',
    '1',
    '0.5',
    '-1.5',
    '2.5',
    '0.1',
    '1234.5678',
    '1e-7',
    '1e19',
    '1.7e308',
    'NaN',
    '-Infinity',
  ),
  'decimal(5,2)': ['0', '1', '0.05', '-2.5', '12.34', '999.99', '-999.99'],
  'decimal(38,10)': ['0', '-0.0000000001', '1.5', '-7', '9999999999999999999999999999.9999999999'],
  string: texts(
    '',
    ' ',
    'a',
    'ab',
    'Abc ab',
    ' é😀ß ',
    '12',
    '-1.5',
    '1e3',
    'a,b,,c',
    '%_',
    'x\\ny',
    'true',
    '2024-02-29',
  ).concat(texts('2021-03-14 02:30:00', '{"a":[1,null]}')),
  binary: ["X''", "X'00'", "X'6162'", "X'C3A9'", "X'000102030405060708'"],
  date: texts(
    '1970-01-01',
    '1969-12-31',
    '2024-02-29',
    '2021-01-31',
    '2021-01-03',
    '1582-10-10',
    '0001-01-01',
    '9999-12-31',
  ),
  timestamp: texts(
    '1970-01-01',
    '1969-12-31 23:59:59.999999',
    '2021-03-14 03:00:00',
    '2021-11-07 01:30:00',
    '1800-05-05 12:00:00.5',
  ),
  timestamp_ntz: texts(
    '1969-12-31 23:59:59.5',
    '2021-03-14 02:30:00',
    '2024-02-29 23:59:59.999999',
    '9999-12-31 12:00:00',
  ),
  'time(6)': texts('00:00:00', '12:30:45.5', '23:59:59.999999'),
  'interval year to month': texts('0-0', '0-1', '-1-2', '178956970-7'),
  'interval day to second': texts('0 00:00:00', '1 00:00:00', '-0 01:02:03.5', '106751991 04:00:54.775807'),
  'array<int>': ['array()', 'array(NULL)', 'array(1)', 'array(3, NULL, 1, 3)', 'array(2, 1, 2147483647)'],
  'array<double>': ['array()', "array(0D, -0D, double('NaN'), double('NaN'))", 'array(1.5D, NULL)', 'array(3D, 4D)'],
  'array<string>': ['array()', "array('')", "array('b', NULL, 'é', 'b')", "array('a', 'B')"],
  'array<array<int>>': [
    'array()',
    'array(array(), NULL)',
    'array(array(1, NULL), array(1))',
    'array(array(2), array(1, 3))',
  ],
  'map<string,int>': ['map()', "map('a', 1, 'b', NULL)", "map('', 0)"],
  'map<int,string>': ['map()', "map(2, 'b', 1, NULL)"],
  'struct<a:int,b:string>': ["struct(1, 'a')", 'struct(NULL, NULL)', "struct(-1, '')"],
};

export const ALL_TYPES = Object.keys(EDGE_VALUES);

const FAMILIES: Readonly<Record<TypeClass, RegExp>> = {
  any: /^/,
  numeric: /^(\w*int|float|double|decimal.*)$/,
  integral: /^\w*int$/,
  decimal: /^decimal/,
  'any-timestamp': /^timestamp/,
  time: /^time\(/,
  'ansi-interval': /^interval/,
  year_month_interval: /^interval year/,
  day_time_interval: /^interval day/,
  array: /^array/,
  map: /^map/,
  struct: /^struct/,
};

export function typesAccepted(accepts: Accepted): string[] {
  return [accepts]
    .flat()
    .flatMap((each) =>
      ALL_TYPES.filter((type) => (typeof each === 'string' ? FAMILIES[each].test(type) : type === typeName(each))),
    );
}
