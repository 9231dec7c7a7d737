/** The functions that are named after a type and cast to it. */
import { checkCast } from '../../types/cast-rules.js';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DATE,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIME,
  TIMESTAMP,
  TINYINT,
} from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { sessionMode } from '../casts/context.js';
import { derived, type DerivedFunction } from '../definition.js';

function conversion(type: DataType, argument: string, result: string): DerivedFunction {
  return derived({
    name: type.kind,
    usage: 'value',
    summary: `Casts a value to ${typeSql(type)}.`,
    examples: [{ sql: `${type.kind}(${argument})`, result }],
    parameters: ['any'],
    label: ([value]) => value,
    expand: ([value], resolution) => {
      checkCast(value.type, type, sessionMode(resolution.settings));
      return resolution.cast(value, type);
    },
  });
}

export const conversionFunctions = [
  conversion(BOOLEAN, "'yes'", 'true'),
  conversion(TINYINT, "'12'", '12'),
  conversion(SMALLINT, "' 300 '", '300'),
  conversion(INT, '9.99', '9'),
  conversion(BIGINT, 'true', '1'),
  conversion(FLOAT, "'2.5e3'", '2500.0'),
  conversion(DOUBLE, '12345678', '1.2345678E7'),
  conversion(decimalType(10, 0), '6.5', '7'),
  conversion(STRING, 'array(1, NULL)', '[1, null]'),
  conversion(BINARY, "'oak'", 'oak'),
  conversion(DATE, "'2031-5-9'", '2031-05-09'),
  conversion(TIME, "'7:05:00'", '07:05:00'),
  conversion(TIMESTAMP, "'2031-05-09T07:05'", '2031-05-09 07:05:00'),
];
