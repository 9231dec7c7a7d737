/** Dates, times and intervals. */
import { errors, type SqlError } from '../../../../errors/index.js';
import { literalValue } from '../../../../plan/typed/expression.js';
import { containsType, TIMESTAMP, TIMESTAMP_NTZ } from '../../../../types/data-type.js';
import { call, NULL, spark, word } from '../../spark-sql.js';
import { fromMicros, microsOf, wallClockAt } from '../clocks.js';
import { asType, long } from '../constants.js';
import {
  argument,
  binary,
  byName,
  type CallPrinting,
  each,
  fixedText,
  type Form,
  type Forms,
  infix,
  moded,
  renamed,
  typeAt,
  zoned,
} from './form.js';
import { onlyInItsMode } from './operators.js';

export function withInstants({ args, type }: CallPrinting): boolean {
  return [type, ...args.map((arg) => arg.type)].some((one) =>
    containsType(one, ({ kind }) => kind === 'timestamp' || kind === 'variant'),
  );
}

/** With ANSI off it gives NULL for just those inputs that it fails for with ANSI on. */
function failing(form: Form, fault: (shown: string) => SqlError): Form {
  return moded(form, (values, printed) => {
    const shown = call('concat_ws', spark`', '`, ...values.map((value) => spark`CAST(${value} AS STRING)`));
    return printed.printing.unlessNull(form(values, printed), values, printed.printing.raise(fault, shown));
  });
}

const noSuchDatetime = (shown: string): SqlError => errors.datetimeFieldRange('date or time', shown);

/** For a function that reads only what the clocks show. */
function onWallClocks(form: Form): Form {
  return (values, printed) => {
    const { settings, printing } = printed;
    const isForeign = (i: number): boolean => typeAt(printed, i).kind === 'timestamp' && !printing.isInZone(settings);
    return form(
      values.map((value, i) => (isForeign(i) ? wallClockAt(value, settings, printing) : value)),
      printed,
    );
  };
}

/** Each operation, and the one that gives NULL in place of its errors. */
function operation(name: string, form: Form, quiet: Form): Forms {
  return { [name]: form, [`try ${name}`]: quiet };
}

const [PLUS, MINUS] = [infix(spark`+`), infix(spark`-`)];
const sums = (...names: readonly string[]): Forms[] => names.map((name) => operation(name, PLUS, renamed('try_add')));
const differences = (...names: readonly string[]): Forms[] =>
  names.map((name) => operation(name, MINUS, renamed('try_subtract')));
const inZone = (forms: Forms): Forms =>
  Object.fromEntries(Object.entries(forms).map(([name, form]) => [name, zoned(form, withInstants)]));

const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second', 'millisecond', 'microsecond'];

const withSign = binary((interval, _, printed) =>
  call(Number(literalValue(argument(printed, 1))) < 0 ? 'negative' : 'abs', interval),
);

const OPERATIONS: readonly Forms[] = [
  operation('date + days', renamed('date_add'), renamed('try_add')),
  operation('date - days', renamed('date_sub'), renamed('try_subtract')),
  operation(
    'date + months',
    (values, printed) =>
      (typeAt(printed, 1).kind === 'year_month_interval' ? PLUS : renamed('add_months'))(values, printed),
    renamed('try_add'),
  ),
  operation('days between', renamed('datediff'), renamed('datediff')),
  ...sums('date + day interval', 'time + day-time interval', 'interval + interval', 'calendar + calendar'),
  ...sums('timestamp + day-time interval', 'timestamp + months', 'timestamp + calendar interval').map(inZone),
  ...differences('date - date', 'time - time', 'interval - interval', 'calendar - calendar'),
  operation('date + calendar interval', moded(PLUS, onlyInItsMode), renamed('try_add')),
  operation('timestamp - timestamp', onWallClocks(MINUS), onWallClocks(renamed('try_subtract'))),
  operation('interval * number', infix(spark`*`), renamed('try_multiply')),
  operation('calendar * number', infix(spark`*`), renamed('try_multiply')),
  operation('interval / number', infix(spark`/`), renamed('try_divide')),
  operation('calendar / number', failing(infix(spark`/`), errors.intervalDividedByZero), renamed('try_divide')),
  { 'interval div interval': failing(infix(spark`div`), errors.divisionByZero) },
  operation('interval with sign', withSign, withSign),
  ...UNITS.map((unit) =>
    inZone({ [`timestamp + ${unit} units`]: binary((start, count) => call('timestampadd', word(unit), count, start)) }),
  ),
];

const byPattern = binary((value, pattern, printed) => {
  const from = typeAt(printed, 0);
  if (from.kind === 'string')
    return call(printed.type.kind === 'timestamp' ? 'to_timestamp_ltz' : 'to_timestamp_ntz', value, pattern);
  return from.kind === 'date'
    ? fromMicros(microsOf(asType(value, TIMESTAMP), TIMESTAMP), printed.type)
    : fromMicros(microsOf(value, from), printed.type);
});

function parsing(form: Form): Form {
  return moded(form, (values, printed) => {
    const pattern = literalValue(printed.args[1]);
    const failure = printed.printing.raise(
      (shown) => errors.cannotParseTimestamp(shown, typeof pattern === 'string' ? pattern : '?'),
      values[0],
    );
    return printed.printing.unlessNull(form(values, printed), values, failure);
  });
}

/** The latest window comes first. */
const timeWindows: Form = ([timestamp = NULL], printed) => {
  const [length, slide, offset] = [1, 2, 3].map((i) => literalValue(argument(printed, i)) as bigint) as [
    bigint,
    bigint,
    bigint,
  ];
  const [type, start] = [typeAt(printed, 0), printed.printing.newName('start')];
  const micros = microsOf(timestamp, type);
  const latest = spark`${micros} - pmod(${micros} - ${long(offset)}, ${long(slide)})`;
  const window = call('struct', fromMicros(start, type), fromMicros(spark`${start} + ${long(length)}`, type));
  return spark`transform(sequence(${latest}, ${micros} - ${long(length - 1n)}, ${long(-slide)}), ${start} -> ${window})`;
};

const TIMESTAMP_MAKERS = ['make_timestamp', 'make_timestamp_ltz', 'make_timestamp_ntz'];
/** `make_timestamp` gives whichever kind the user's settings say. */
const makeTimestamp: Form = (values, { name, type }) =>
  call(
    `${name.startsWith('try_') ? 'try_' : ''}make_timestamp${type.kind === TIMESTAMP_NTZ.kind ? '_ntz' : name.endsWith('_ltz') ? '_ltz' : ''}`,
    ...values,
  );

export const datetimeForms: Forms = {
  ...Object.fromEntries(OPERATIONS.flatMap((forms) => Object.entries(forms))),
  'interval sign': renamed('signum'),
  'temporal sequence': zoned(renamed('sequence'), withInstants),
  'time windows': timeWindows,
  'timestamp by pattern': zoned(parsing(byPattern)),
  'timestamp_ntz by pattern': zoned(parsing(byPattern), (printed) => typeAt(printed, 0).kind === 'date'),
  to_unix_timestamp: zoned(parsing(byName)),
  ...each(TIMESTAMP_MAKERS, zoned(failing(makeTimestamp, noSuchDatetime), withInstants)),
  ...each(
    TIMESTAMP_MAKERS.map((name) => `try_${name}`),
    zoned(makeTimestamp, withInstants),
  ),
  ...each(['make_date', 'next_day'], failing(byName, noSuchDatetime)),
  make_interval: failing(byName, errors.calendarIntervalOverflow),
  ...each(['hour', 'minute', 'second'], onWallClocks(byName)),
  extract: onWallClocks(renamed('date_part')),
  timestampdiff: zoned(([, ...instants], printed) =>
    call('timestampdiff', word(fixedText(printed, 0, 'A unit')), ...instants),
  ),
  ...each(['from_unixtime', 'date_format'], zoned(byName)),
  convert_timezone: zoned(byName, ({ args }) => args.length < 3),
  ...each(['months_between', 'date_trunc', 'time_bucket', 'to_char', 'format_string'], zoned(byName, withInstants)),
};
