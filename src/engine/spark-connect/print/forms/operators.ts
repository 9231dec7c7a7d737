/** Operators, conditionals, and the functions on numbers and collections that turn on a setting. */
import { errors, known, type SqlError } from '../../../../errors/index.js';
import { literalValue } from '../../../../plan/typed/expression.js';
import { BIGINT, decimalType, isFloating, isIntegral } from '../../../../types/data-type.js';
import { integralRange } from '../../../../types/number-range.js';
import { call, integer, join, NULL, spark, type SparkSql, text } from '../../spark-sql.js';
import { printCast } from '../cast.js';
import { asType, constant, long } from '../constants.js';
import {
  argument,
  binary,
  byName,
  type CallPrinting,
  each,
  type Form,
  type Forms,
  infix,
  moded,
  typeAt,
  unary,
} from './form.js';

const PRECISION_LOSS = 'spark.sql.decimalOperations.allowPrecisionLoss';

function under(
  setting: string,
  otherwise: string,
  form: Form,
  applies: (call: CallPrinting) => boolean = () => true,
): Form {
  return (values, printed) => {
    if (applies(printed)) printed.printing.need(printed.name, setting, printed.settings.conf[setting] ?? otherwise);
    return form(values, printed);
  };
}

const arithmetic = (form: Form): Form =>
  under(PRECISION_LOSS, 'true', form, ({ type }) => type.kind === 'decimal' && type.precision === 38);

function overflow({ type, printing }: CallPrinting): SparkSql {
  return printing.raise(() =>
    type.kind === 'decimal' ? errors.decimalOverflow('The result', type) : errors.arithmeticOverflow(),
  );
}

function ring(operator: SparkSql, tryName: string): Form {
  const strict: Form = (values, printed) =>
    printed.printing.unlessNull(call(tryName, ...values), values, overflow(printed));
  const mayOverflow = ({ type }: CallPrinting): boolean =>
    isIntegral(type) || (type.kind === 'decimal' && type.precision === 38);
  return arithmetic(moded(infix(operator), strict, mayOverflow));
}

function dividing(form: Form, byZero: () => SqlError): Form {
  const strict = binary((a, b, printed) => {
    const failure = spark`CASE WHEN ${b} = 0 THEN ${printed.printing.raise(byZero)} ELSE ${overflow(printed)} END`;
    const result = printed.printing.unlessNull(form([a, b], printed), [a, b], failure);
    if (printed.name !== 'div' || typeAt(printed, 0).kind !== 'bigint') return result;
    return spark`CASE WHEN ${a} = ${long(integralRange('bigint').min)} AND ${b} = -1 THEN ${overflow(printed)} ELSE ${result} END`;
  });
  const isSafe = (printed: CallPrinting): boolean =>
    isFloating(printed.type) && Number(literalValue(argument(printed, 1)) ?? 0) !== 0;
  return arithmetic(moded(form, strict, (printed) => !isSafe(printed)));
}

const ofIntegers = ({ type }: CallPrinting): boolean => isIntegral(type);

const changingSign = moded(
  byName,
  unary((value, printed) => {
    const least = isIntegral(printed.type) ? long(integralRange(printed.type.kind).min) : NULL;
    return spark`CASE WHEN ${value} = ${least} THEN ${overflow(printed)} ELSE ${byName([value], printed)} END`;
  }),
  ofIntegers,
);

/** Rounds as a wide decimal, and narrows by a strict cast. */
const roundingWide: Form = ([value, ...scale], printed) => {
  const wide = decimalType(38, isIntegral(typeAt(printed, 0)) ? 0 : 18);
  const rounded = byName([asType(known(value), wide), ...scale], printed);
  return printCast(rounded, wide, printed.type, { mode: 'ansi', settings: printed.settings }, printed.printing);
};

const wholeOfDouble = unary((value, printed) => {
  const isOutside = spark`abs(${value}) >= ${constant(typeAt(printed, 0), 2 ** 63)} AND ${value} <> ${long(-(2n ** 63n))}`;
  return spark`CASE WHEN ${isOutside} THEN ${printed.printing.raise((shown) => errors.castOverflow(shown, BIGINT), value)} ELSE ${byName([value], printed)} END`;
});

const ofArray = (printed: CallPrinting): boolean => typeAt(printed, 0).kind === 'array';

function within(
  form: Form,
  isOutside: (size: SparkSql, index: SparkSql) => SparkSql,
  fault: (index: string, size: string) => SqlError,
): Form {
  const strict = binary((array, index, printed) => {
    const size = call('array_size', array);
    const failure = printed.printing.raise(
      (shown) => fault(...(shown.split(' ') as [string, string])),
      spark`concat_ws(' ', ${index}, ${size})`,
    );
    return spark`CASE WHEN ${array} IS NOT NULL AND (${isOutside(size, index)}) THEN ${failure} ELSE ${form([array, index], printed)} END`;
  });
  return moded(form, strict, ofArray);
}

const size = unary((collection, { settings }) => {
  const ofNull = !settings.ansi && settings.conf['spark.sql.legacy.sizeOfNull'] !== 'false' ? integer(-1) : NULL;
  return spark`CASE WHEN ${collection} IS NULL THEN ${ofNull} ELSE size(${collection}) END`;
});

const when: Form = (values) => {
  const words = values.map((_, i) => (i % 2 === 1 ? spark`THEN` : i < values.length - 1 ? spark`WHEN` : spark`ELSE`));
  return spark`CASE ${join(
    values.map((value, i) => spark`${known(words[i])} ${value}`),
    spark` `,
  )} END`;
};

const inList: Form = ([value = NULL, ...items], { settings }) => {
  if (items.length > 0) return spark`(${value} IN (${join(items)}))`;
  return settings.ansi ? spark`FALSE` : spark`CASE WHEN ${value} IS NOT NULL THEN FALSE END`;
};

const strictElt: Form = ([index = NULL, ...choices], printed) => {
  const failure = printed.printing.raise((shown) => errors.arrayIndexOutOfBounds(shown, String(choices.length)), index);
  return spark`CASE WHEN ${index} NOT BETWEEN 1 AND ${integer(choices.length)} THEN ${failure} ELSE ${call('elt', index, ...choices)} END`;
};

/** A NULL is a sound answer of these too, so nothing can stand in for ANSI mode. */
export const onlyInItsMode: Form = (_, { name }) => {
  throw errors.mixedSettingsOnCluster(name, 'spark.sql.ansi.enabled', ['true', 'false']);
};

const MAP_BUILDERS = ['map', 'map_from_arrays', 'map_from_entries', 'map_concat', 'transform_keys'];

export const operatorForms: Forms = {
  '+': ring(spark`+`, 'try_add'),
  '-': ring(spark`-`, 'try_subtract'),
  '*': ring(spark`*`, 'try_multiply'),
  '/': dividing(infix(spark`/`), errors.divisionByZero),
  div: dividing(infix(spark`div`), errors.divisionByZero),
  ...each(['%', 'mod'], dividing(infix(spark`%`), errors.remainderByZero)),
  pmod: dividing(byName, errors.remainderByZero),
  ...each(['try_add', 'try_subtract', 'try_multiply', 'try_divide', 'try_mod'], arithmetic(byName)),
  ...each(['negative', 'abs'], changingSign),
  ...each(
    ['round', 'bround'],
    moded(byName, roundingWide, (printed) => ofIntegers(printed) && Number(literalValue(printed.args[1])) < 0),
  ),
  ...each(
    ['ceil', 'floor'],
    moded(byName, wholeOfDouble, (printed) => ofIntegers(printed) && isFloating(typeAt(printed, 0))),
  ),
  '=': infix(spark`=`),
  '<=>': infix(spark`<=>`),
  '<': infix(spark`<`),
  '<=': infix(spark`<=`),
  '>': infix(spark`>`),
  '>=': infix(spark`>=`),
  '&': infix(spark`&`),
  '|': infix(spark`|`),
  '^': infix(spark`^`),
  '~': unary((value) => spark`(~${value})`),
  and: infix(spark`AND`),
  or: infix(spark`OR`),
  not: unary((value) => spark`(NOT ${value})`),
  in: inList,
  when,
  like: ([value = NULL, pattern = NULL], printed) =>
    spark`(${value} LIKE ${pattern} ESCAPE ${text(literalValue(printed.args[2]) as string)})`,
  '[]': within(
    binary((collection, key) => spark`(${collection})[${key}]`),
    (count, index) => spark`${index} < 0 OR ${index} >= ${count}`,
    errors.arrayIndexOutOfBounds,
  ),
  element_at: within(
    byName,
    (count, index) => spark`abs(${asType(index, BIGINT)}) > ${count}`,
    errors.arrayPositionOutOfBounds,
  ),
  size,
  elt: moded(byName, strictElt),
  ...each(['conv', 'parse_url'], moded(byName, onlyInItsMode)),
  base64: under('spark.sql.chunkBase64String.enabled', 'true', byName),
  ...each(MAP_BUILDERS, under('spark.sql.mapKeyDedupPolicy', 'EXCEPTION', byName)),
  'seeded uuid': (_, printed) => {
    const seed = argument(printed, 0);
    return call('uuid', constant(BIGINT, (seed.kind === 'call' ? literalValue(seed.args[0]) : undefined) ?? 0n));
  },
};
