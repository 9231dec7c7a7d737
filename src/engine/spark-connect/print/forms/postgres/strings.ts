/** PostgreSQL's strings and arrays. */
import { errors } from '../../../../../errors/index.js';
import { BIGINT, INT } from '../../../../../types/data-type.js';
import { call, integer, NULL, spark, type SparkSql, text } from '../../../spark-sql.js';
import { asType } from '../../constants.js';
import { binary, fixedText, type Form, type Forms, renamed, typeAt, unary } from '../form.js';

const substring: Form = ([value = NULL, start = NULL, length], { printing }) => {
  const from = spark`IF(${start} < 1, 1, ${start})`;
  if (!length) return call('substring', value, from);
  const count = spark`least(greatest(${asType(start, BIGINT)} + ${length} - ${from}, 0), 2147483647)`;
  return spark`CASE WHEN ${length} < 0 THEN ${printing.raise(errors.negativeLength)} WHEN ${length} >= 0 THEN substring(${value}, ${from}, ${asType(count, INT)}) END`;
};

/** A negative count leaves out so many characters. */
function end(name: 'left' | 'right'): Form {
  return binary((value, count) => call(name, value, spark`IF(${count} < 0, length(${value}) + ${count}, ${count})`));
}

function trim(side: SparkSql): Form {
  return binary((value, characters) => spark`trim(${side} ${characters} FROM ${value})`);
}

const initcap = unary((value, { printing }) => {
  const piece = printing.newName('piece');
  const pieces = spark`split(lower(${value}), ${text('(?<![\\p{L}\\p{N}])(?=\\p{L})')})`;
  return spark`array_join(transform(${pieces}, ${piece} -> concat(upper(left(${piece}, 1)), substring(${piece}, 2))), '')`;
});

/** Spark's own `chr` keeps only the lowest byte. */
const chr = unary((code) => spark`decode(unhex(lpad(hex(${code}), 8, '0')), 'UTF-32')`);

const encode = binary((bytes, _, printed) => {
  const form = fixedText(printed, 1, 'A format of encode').toLowerCase();
  if (form === 'hex') return spark`lower(hex(${bytes}))`;
  if (form !== 'base64') throw errors.unsupported(`encode in the format ${form}`);
  return spark`regexp_replace(replace(base64(${bytes}), ${text('\r\n')}), '(.{76})', ${text('$1\n')})`;
});

function quotedLiteral(value: SparkSql): SparkSql {
  const doubled = call('regexp_replace', value, text("['\\\\]"), text('$0$0'));
  return spark`coalesce(concat(IF(contains(${value}, ${text('\\')}), 'E', ''), ${text("'")}, ${doubled}, ${text("'")}), 'NULL')`;
}

const format: Form = ([, ...values], printed) => {
  let next = 0;
  const pieces = fixedText(printed, 0, 'A template of format').split(/(%(?:\d+\$)?-?\d{0,6}.?)/s);
  const printedPieces = pieces.map((piece, i) => {
    if (i % 2 === 0 || piece === '%%') return text(i % 2 === 0 ? piece : '%');
    const [, position, left, width = '', type] = /^%(?:(\d+)\$)?(-?)(\d*)(.?)$/s.exec(piece) ?? [];
    next = position === undefined ? next + 1 : Number(position);
    const value = values[next - 1];
    if (!value || (type !== 's' && type !== 'L')) throw errors.notOnCluster(`The specifier ${piece} of format, here,`);
    const shown = type === 'L' ? quotedLiteral(value) : spark`coalesce(${value}, '')`;
    return width
      ? call(left ? 'rpad' : 'lpad', shown, spark`greatest(length(${shown}), ${integer(Number(width))})`)
      : shown;
  });
  return call('concat', ...printedPieces);
};

const stringToArray: Form = ([value = NULL, separator = NULL, nullText], { printing }) => {
  const pattern = spark`regexp_replace(coalesce(${separator}, ''), ${text('[^\\p{Alnum}]')}, ${text('\\\\$0')})`;
  const parts = spark`CASE WHEN ${value} = '' THEN array() WHEN ${value} IS NOT NULL AND ${separator} = '' THEN array(${value}) ELSE split(${value}, ${pattern}) END`;
  const part = printing.newName('part');
  return nullText ? spark`transform(${parts}, ${part} -> nullif(${part}, ${nullText}))` : parts;
};

const slice: Form = ([array = NULL, from = NULL, to = NULL]) => {
  const first = spark`IF(${from} < 1, 1, ${from})`;
  return spark`slice(${array}, ${first}, IF(${to} < ${first}, 0, ${to} - ${first} + 1))`;
};

export const stringForms: Forms = {
  substring,
  left: end('left'),
  right: end('right'),
  btrim: trim(spark`BOTH`),
  ltrim: trim(spark`LEADING`),
  rtrim: trim(spark`TRAILING`),
  strpos: renamed('instr'),
  starts_with: renamed('startswith'),
  initcap,
  chr,
  encode,
  format,
  to_hex: unary(
    (value, printed) =>
      spark`lower(hex(${typeAt(printed, 0).kind === 'bigint' ? value : spark`${value} & 4294967295L`}))`,
  ),
  // A pattern that is a constant has been rewritten already. Any other differs from Spark's only in what an escape may precede.
  like_escape: binary((pattern, _, printed) => {
    if (fixedText(printed, 1, 'An ESCAPE') !== '\\')
      throw errors.notOnCluster('ESCAPE with a pattern that is not a constant');
    return call('regexp_replace', pattern, text('(?s)(\\\\[\\\\%_])|\\\\(.)'), text('$1$2'));
  }),
  string_to_array: stringToArray,
  '[:]': slice,
  array_length: binary(
    (array, dimension) => spark`CASE WHEN ${dimension} = 1 THEN nullif(array_size(${array}), 0) END`,
  ),
};
