/** PostgreSQL's `to_char`, `to_date` and `to_timestamp`, for constant templates of the usual fields. */
import { errors } from '../../../../../errors/index.js';
import { type DataType, DATE, decimalType, isNumeric, TIMESTAMP_NTZ } from '../../../../../types/data-type.js';
import { type TemplateField, templateParts } from '../../../../../types/postgres/datetime-template.js';
import { call, integer, NULL, spark, type SparkSql, text } from '../../../spark-sql.js';
import { DAY, instantAt, microsOf } from '../../clocks.js';
import { asType, long } from '../../constants.js';
import { bound } from '../../sharing.js';
import { binary, type CallPrinting, fixedText, type Form, type Forms, typeAt } from '../form.js';
import { calendarField, offsetOf, wallClockOf } from './datetime-fields.js';
import { offsetText, padded, plainDecimal } from './value-text.js';

const TEMPLATE = "A template of PostgreSQL's";

function numberOf(keyword: string, date: SparkSql, micros: SparkSql): readonly [SparkSql, width: number] | undefined {
  const of = (unit: string): SparkSql => calendarField(unit, date);
  const places = { MS: 3, US: 6 }[keyword] ?? Number(/^FF(\d)$/.exec(keyword)?.[1] ?? 0);
  if (places > 0) return [spark`${micros} % 1000000 div ${long(10 ** (6 - places))}`, places];
  if (/^(?:Y{1,4}|IY{0,3})$/.test(keyword)) {
    const year = of(keyword.startsWith('I') ? 'isoyear' : 'year');
    const shown = spark`IF(${year} > 0, ${year}, 1 - ${year})`;
    return [keyword.length < 4 ? spark`${shown} % ${integer(10 ** keyword.length)}` : shown, keyword.length];
  }
  const hours = spark`${micros} div 3600000000L`;
  const numbers: Readonly<Record<string, readonly [SparkSql, number]>> = {
    HH24: [hours, 2],
    HH12: [spark`(${hours} + 11) % 12 + 1`, 2],
    MI: [spark`${micros} div 60000000 % 60`, 2],
    SS: [spark`${micros} div 1000000 % 60`, 2],
    SSSS: [spark`${micros} div 1000000`, 0],
    MM: [of('month'), 2],
    DD: [of('day'), 2],
    DDD: [of('doy'), 3],
    Q: [of('quarter'), 1],
    W: [spark`(${of('day')} + 6) div 7`, 1],
    WW: [spark`(${of('doy')} + 6) div 7`, 2],
    IW: [of('week'), 2],
    D: [spark`${of('dow')} + 1`, 1],
    ID: [of('isodow'), 1],
  };
  return numbers[{ HH: 'HH12', SSSSS: 'SSSS' }[keyword] ?? keyword];
}

const NAME_PATTERNS: Readonly<Record<string, string>> = { MONTH: 'MMMM', MON: 'MMM', DAY: 'EEEE', DY: 'EEE' };

function fieldText(field: TemplateField, date: SparkSql, micros: SparkSql): SparkSql {
  const { keyword, written, fill, ordinal } = field;
  const cased = (name: SparkSql): SparkSql =>
    written === keyword ? call('upper', name) : written === written.toLowerCase() ? call('lower', name) : name;
  const pattern = NAME_PATTERNS[keyword];
  if (pattern) {
    const name = cased(call('date_format', date, text(pattern)));
    return pattern.length === 4 && !fill ? spark`rpad(${name}, 9)` : name;
  }
  if (keyword === 'AM' || keyword === 'PM') return cased(spark`IF(${micros} < ${DAY} div 2, 'AM', 'PM')`);
  const [number, width] = numberOf(keyword, date, micros) ?? [];
  if (!number || ordinal) throw errors.notOnCluster(`${written}${ordinal ?? ''} in a template of to_char`);
  return padded(number, fill && !/^(?:MS|US|FF)/.test(keyword) ? 0 : (width ?? 0));
}

function timestampText(value: SparkSql, type: DataType, template: string, printed: CallPrinting): SparkSql {
  const offset = type.kind === 'timestamp' ? offsetOf(value, printed) : integer(0);
  return bound(wallClockOf(value, type, printed), printed.printing, (clock) => {
    const micros = spark`pmod(${microsOf(clock, TIMESTAMP_NTZ)}, ${DAY})`;
    const pieces = templateParts(template).map((part) => {
      if (typeof part === 'string') return text(part);
      return part.keyword === 'OF'
        ? bound(offset, printed.printing, offsetText)
        : fieldText(part, asType(clock, DATE), micros);
    });
    return spark`CASE WHEN ${clock} IS NOT NULL THEN ${call('concat', ...pieces)} END`;
  });
}

/** Digits in groups of three, perhaps a point, and text around them. A number too long for it is all `#`. */
const PLAIN_NUMBER = /^(FM)?([^\w.,"]*)(?:FM)?([09]+|[09]{1,3}(?:,[09]{3})+)(?:\.([09]+))?([^\w.,"]*)$/;

function numberText(value: SparkSql, template: string, { printing }: CallPrinting): SparkSql {
  const [, , before = '', whole, fraction = '', after = ''] =
    PLAIN_NUMBER.exec(template.toUpperCase().replaceAll('G', ',').replace('D', '.')) ?? [];
  if (whole === undefined || fraction.length > 18) throw errors.notOnCluster(`The template ${template} of to_char`);
  const fill = /FM/i.test(template);
  const cells = whole.replaceAll(',', '');
  const zeros = cells.includes('0') ? cells.length - cells.indexOf('0') : 0;
  return bound(asType(value, decimalType(38, fraction.length)), printing, (number) => {
    const digits = plainDecimal(call('abs', number), fraction.length);
    const places = fraction ? spark`substring_index(${digits}, '.', -1)` : text('');
    const kept = fill
      ? call('regexp_extract', places, text(`^(\\d{${fraction.lastIndexOf('0') + 1}}(?:\\d*[1-9])?)`))
      : places;
    const units = spark`IF(abs(${number}) < 1 AND ${kept} <> '', '', substring_index(${digits}, '.', 1))`;
    const shown = bound(units, printing, (name) => {
      const filled = spark`lpad(${name}, greatest(length(${name}), ${integer(zeros)}), '0')`;
      const grouped = whole.includes(',')
        ? call('regexp_replace', filled, text('(\\d)(?=(\\d{3})+$)'), text('$1,'))
        : filled;
      const fits = call('concat', grouped, text(fraction ? '.' : ''), kept);
      const marks = text(`${whole}${fraction ? '.' : ''}${fraction}`.replace(/\d/g, '#'));
      return spark`concat(IF(${number} < 0, '-', ''), IF(length(${name}) > ${integer(cells.length)}, ${marks}, ${fits}))`;
    });
    const width = 1 + whole.length + (fraction ? fraction.length + 1 : 0);
    return call('concat', text(before), fill ? shown : call('lpad', shown, integer(width)), text(after));
  });
}

const toChar = binary((value, _, printed) => {
  const [type, template] = [typeAt(printed, 0), fixedText(printed, 1, TEMPLATE)];
  if (isNumeric(type)) return numberText(value, template, printed);
  if (!type.kind.startsWith('timestamp')) throw errors.notOnCluster('to_char of a time or an interval');
  return timestampText(value, type, template, printed);
});

/** Spark's letters for a field that a separator follows, and for one that another field follows at once. */
const READ_PATTERNS: Readonly<Record<string, readonly [string, string]>> = {
  YYYY: ['yyyy', 'yyyy'],
  MM: ['M', 'MM'],
  DD: ['d', 'dd'],
  HH24: ['H', 'HH'],
  MI: ['m', 'mm'],
  SS: ['s', 'ss'],
  US: ['SSSSSS', 'SSSSSS'],
  MS: ['SSS', 'SSS'],
  MON: ['MMM', 'MMM'],
};

/** PostgreSQL forgives much that Spark does not, so text that does not fit the template exactly is refused, not judged. */
const reading: Form = ([written = NULL], printed) => {
  const { type, settings, printing } = printed;
  const template = fixedText(printed, 1, TEMPLATE);
  const parts = templateParts(template);
  const pattern = parts.map((part, i) => {
    if (typeof part === 'string') return `'${part.replaceAll("'", "''")}'`;
    const letters = part.ordinal ? undefined : READ_PATTERNS[part.keyword];
    if (!letters) throw errors.notOnCluster(`Reading ${part.written} by a template`);
    return letters[Number([parts[i - 1], parts[i + 1]].some((other) => typeof other === 'object'))];
  });
  if (!parts.some((part) => typeof part === 'object' && part.keyword === 'YYYY'))
    throw errors.notOnCluster('Reading a date without YYYY');
  const unread = printing.raise(
    (shown) => errors.notOnCluster(`Reading '${shown}', which does not fit ${template} exactly,`),
    written,
  );
  const clock = parseWallClock(written, text(pattern.join('')), printed, unread);
  return type.kind === 'date' ? asType(clock, DATE) : instantAt(clock, settings, printing);
};

/** In ANSI mode Spark's own error takes the place of `failure`. */
function parseWallClock(written: SparkSql, pattern: SparkSql, { printing }: CallPrinting, failure: SparkSql): SparkSql {
  return printing.unlessNull(call('to_timestamp_ntz', written, pattern), [written], failure);
}

export const templateForms: Forms = { to_char: toChar, to_date: reading, to_timestamp: reading };
