/** Values as PostgreSQL writes and reads them, for its casts to and from text. */
import { errors } from '../../../../../errors/index.js';
import { type DataType, decimalType, isNested, STRING, TIMESTAMP_NTZ } from '../../../../../types/data-type.js';
import { typeSql } from '../../../../../types/type-name.js';
import { call, integer, spark, type SparkSql, text } from '../../../spark-sql.js';
import { withFields } from '../../clocks.js';
import { asType } from '../../constants.js';
import { bound } from '../../sharing.js';
import { type CallPrinting, type Forms, typeAt, unary } from '../form.js';
import { offsetOf, wallClockOf } from './datetime-fields.js';

export function padded(number: SparkSql, width: number): SparkSql {
  const digits = asType(number, STRING);
  return width <= 1 ? digits : spark`lpad(${digits}, greatest(length(${digits}), ${integer(width)}), '0')`;
}

/** With no exponent, whatever the session's mode. */
export function plainDecimal(value: SparkSql, scale: number): SparkSql {
  return spark`replace(format_number(${value}, ${integer(scale)}), ',')`;
}

function withoutZeros(digits: SparkSql): SparkSql {
  return call('regexp_replace', digits, text('(\\.\\d*[1-9])0+$|\\.0+$'), text('$1'));
}

/** Java writes the same digits, but turns to an exponent sooner, and spells that another way. */
function floatText(value: SparkSql, plainBelow: SparkSql, { printing }: CallPrinting): SparkSql {
  return bound(asType(value, STRING), printing, (java) => {
    const [mantissa, exponent] = [
      spark`substring_index(${java}, 'E', 1)`,
      spark`CAST(substring_index(${java}, 'E', -1) AS INT)`,
    ];
    const plain = withoutZeros(plainDecimal(asType(java, decimalType(38, 22)), 22));
    return spark`CASE WHEN NOT contains(${java}, 'E') AND abs(${value}) < ${plainBelow} OR ${java} IN ('NaN', 'Infinity', '-Infinity') THEN ${withoutZeros(java)}
      WHEN NOT contains(${java}, 'E') THEN regexp_replace(format_string('%.7e', CAST(${java} AS DOUBLE)), ${text('\\.?0*e')}, 'e')
      WHEN ${exponent} >= -4 AND abs(${value}) < ${plainBelow} THEN ${plain}
      ELSE concat(${withoutZeros(mantissa)}, IF(${exponent} < 0, 'e-', 'e+'), ${padded(spark`abs(${exponent})`, 2)}) END`;
  });
}

export function offsetText(seconds: SparkSql): SparkSql {
  const part = (count: SparkSql): SparkSql => padded(count, 2);
  const size = spark`abs(${seconds})`;
  return spark`concat(IF(${seconds} < 0, '-', '+'), ${part(spark`${size} div 3600`)}, IF(${size} % 3600 = 0, '', concat(':', ${part(spark`${size} div 60 % 60`)})), IF(${size} % 60 = 0, '', concat(':', ${part(spark`${size} % 60`)})))`;
}

/** A part that follows a negative one shows its plus sign. */
function intervalText(value: SparkSql, { printing }: CallPrinting): SparkSql {
  const counted = (count: SparkSql, unit: string): SparkSql =>
    spark`CASE WHEN ${count} <> 0 THEN concat(${count}, ${text(` ${unit}`)}, IF(${count} = 1, '', 's')) END`;
  return withFields(value, printing, ({ months, days, micros: time }) => {
    const size = spark`abs(${time})`;
    const seconds = withoutZeros(spark`format_string('%02d.%06d', ${size} div 1000000 % 60, ${size} % 1000000)`);
    const clock = spark`concat(IF(${time} < 0, '-', ''), format_string('%02d:%02d:', ${size} div 3600000000L, ${size} div 60000000 % 60), ${seconds})`;
    const parts = [
      counted(spark`(${months} div 12)`, 'year'),
      counted(spark`(${months} % 12)`, 'mon'),
      counted(days, 'day'),
    ];
    const whole = call(
      'concat_ws',
      text(' '),
      ...parts,
      spark`CASE WHEN ${time} <> 0 OR (${months} = 0 AND ${days} = 0) THEN ${clock} END`,
    );
    return call('regexp_replace', call('nullif', whole, text('')), text('(-\\d+ [a-z]+ )(?=\\d)'), text('$1+'));
  });
}

function arrayText(array: SparkSql, element: DataType, printed: CallPrinting): SparkSql {
  const [item, written] = [printed.printing.newName('item'), printed.printing.newName('text')];
  const quoted = spark`concat('"', regexp_replace(${written}, ${text('["\\\\]')}, ${text('\\\\$0')}), '"')`;
  const texts = spark`transform(${array}, ${item} -> ${valueText(item, element, printed)})`;
  const items = spark`transform(${texts}, ${written} -> IF(${written} RLIKE ${text('(?i)\\A(null)?\\z|[{},"\\\\\\s]')}, ${quoted}, ${written}))`;
  return spark`concat('{', array_join(${items}, ',', 'NULL'), '}')`;
}

function valueText(value: SparkSql, type: DataType, printed: CallPrinting): SparkSql {
  switch (type.kind) {
    case 'boolean':
      return spark`left(CAST(${value} AS STRING), 1)`;
    case 'float':
    case 'double':
      return floatText(value, type.kind === 'float' ? spark`1e6D` : spark`1e15D`, printed);
    case 'decimal':
      return type.unconstrained ? withoutZeros(plainDecimal(value, type.scale)) : plainDecimal(value, type.scale);
    case 'binary':
      return spark`concat(${text('\\x')}, lower(hex(${value})))`;
    case 'timestamp': {
      const offset = bound(offsetOf(value, printed), printed.printing, offsetText);
      return spark`concat(${valueText(wallClockOf(value, type, printed), TIMESTAMP_NTZ, printed)}, ${offset})`;
    }
    case 'calendar_interval':
      return intervalText(value, printed);
    default:
      if (type.kind === 'array' && !isNested(type.element)) return arrayText(value, type.element, printed);
      if (isNested(type) || /interval|variant/.test(type.kind))
        throw errors.notOnCluster(`PostgreSQL's cast of ${typeSql(type)} to text`);
      return asType(value, STRING);
  }
}

const TRUE_PATTERN = text('(?i)\\A\\s*(t(r(ue?)?)?|y(es?)?|on|1)\\s*\\z');
const FALSE_PATTERN = text('(?i)\\A\\s*(f(a(l(se?)?)?)?|no?|off?|0)\\s*\\z');
/** The intervals that both read alike: whole numbers of units that are spelt out. */
const COMMON_INTERVAL = text('(?i)\\A(\\s*[+-]?\\d+\\s+(year|month|week|day|hour|minute|second)s?)+\\s*\\z');

const input = unary((written, { type, printing }) => {
  if (type.kind === 'boolean') {
    const truth = spark`CASE WHEN ${written} RLIKE ${TRUE_PATTERN} THEN TRUE WHEN ${written} RLIKE ${FALSE_PATTERN} THEN FALSE END`;
    return printing.unlessNull(
      truth,
      [written],
      printing.raise((shown) => errors.invalidTextValue('boolean', shown), written),
    );
  }
  if (type.kind === 'binary') {
    const unread = printing.raise(() =>
      errors.notOnCluster('Reading escapes in a bytea from text that is not a constant'),
    );
    const hex = spark`WHEN ${written} RLIKE ${text('\\A\\\\x(?:\\p{XDigit}{2})*+\\z')} THEN unhex(substring(${written}, 3))`;
    return spark`CASE ${hex} WHEN contains(${written}, ${text('\\')}) THEN ${unread} ELSE ${asType(written, type)} END`;
  }
  if (type.kind !== 'calendar_interval')
    throw errors.notOnCluster(`PostgreSQL's cast of text that is not a constant to ${typeSql(type)}`);
  const unread = printing.raise(
    (shown) => errors.notOnCluster(`Reading the interval '${shown}' from text that is not a constant`),
    written,
  );
  return printing.unlessNull(
    spark`CASE WHEN ${written} RLIKE ${COMMON_INTERVAL} THEN ${asType(written, type)} END`,
    [written],
    unread,
  );
});

export const valueTextForms: Forms = {
  output: unary((value, printed) => valueText(value, typeAt(printed, 0), printed)),
  input,
};
