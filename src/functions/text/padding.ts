/** Adding characters to the ends of a string, and removing them. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { BINARY, INT, STRING } from '../../types/data-type.js';
import { derived, scalar, type ScalarFunction } from '../definition.js';
import { one, optional } from '../signature.js';
import { allBinaryOrText, isBinary, TEXT_OR_BYTES } from './characters.js';
import { checkLength, withinLengthLimit } from './length-limit.js';

/** The characters are always named, since DuckDB's default also removes the other spaces of Unicode. */
function trimming(name: string, side: string, engineName: Sql, where: string, result: string): ScalarFunction {
  return scalar({
    name,
    usage: '[characters, ]text',
    summary: `Removes spaces, or any of the characters, from ${where}. Also written \`trim(${side} characters FROM text)\`.`,
    examples: [{ sql: `${name}('*-', '*-core-*')`, result }],
    parameters: [STRING, optional(STRING)],
    label: ([first, second]) => (second === undefined ? `${name}(${first})` : `TRIM(${side} ${first} FROM ${second})`),
    returns: STRING,
    lower: ([first, second]) => sql`${engineName}(${second ?? first}, ${second ? first : text(' ')})`,
  });
}

const btrim = derived({
  name: 'btrim',
  usage: 'text[, characters]',
  summary: 'Removes spaces, or any of the characters, from both ends.',
  examples: [{ sql: "btrim('*-core-*', '*-')", result: 'core' }],
  parameters: [STRING, optional(STRING)],
  expand: ([value, characters], resolution) => resolution.call('trim', ...(characters ? [characters] : []), value),
});

function defaultPad(value: Expression): Expression {
  return isBinary(value) ? literal(BINARY, Uint8Array.of(0)) : literal(STRING, ' ');
}

function padding(name: string, side: 'start' | 'end', engineName: Sql, result: string): ScalarFunction {
  const padBytes = hostFunction({
    parameters: [BINARY, INT, BINARY],
    returns: BINARY,
    run: (bytes: Uint8Array, length: number, pad: Uint8Array) => {
      if (length <= bytes.length || pad.length === 0) return bytes.subarray(0, Math.max(length, 0));
      checkLength(length);
      const filling = Buffer.alloc(length - bytes.length, pad);
      return Buffer.concat(side === 'start' ? [filling, bytes] : [bytes, filling]);
    },
  });
  return scalar({
    name,
    usage: 'text | bytes, length[, pad]',
    summary: `Fills the ${side} with the pad, by default spaces or zero bytes, up to the length. A longer value is cut.`,
    examples: [{ sql: `${name}('42', 5, '0')`, result }],
    parameters: [one(TEXT_OR_BYTES), INT, optional(TEXT_OR_BYTES)],
    coerce: ([value, length, pad = defaultPad(value)], resolution) => {
      const [unified = value, unifiedPad = pad] = allBinaryOrText([value, pad], resolution);
      return [unified, length, unifiedPad];
    },
    label: ([value, length, pad], resolution, args) =>
      `${name}(${value}, ${length}, ${pad ?? resolution.label(defaultPad(args[0]))})`,
    returns: ([value]) => (isBinary(value) ? BINARY : STRING),
    lower: ([value, length, pad = text(' ')], { type }) => {
      if (type.kind === 'binary') return padBytes(value, length, pad);
      // DuckDB refuses an empty pad.
      const cut = sql`left(${value}, CASE WHEN ${length} < 0 THEN 0 ELSE ${length} END)`;
      const padded = withinLengthLimit(length, sql`${engineName}(${value}, ${length}, ${pad})`);
      return sql`CASE WHEN ${pad} = '' THEN ${cut} ELSE ${padded} END`;
    },
  });
}

export const paddingFunctions = [
  trimming('trim', 'BOTH', sql`trim`, 'both ends', 'core'),
  trimming('ltrim', 'LEADING', sql`ltrim`, 'the start', 'core-*'),
  trimming('rtrim', 'TRAILING', sql`rtrim`, 'the end', '*-core'),
  btrim,
  padding('lpad', 'start', sql`lpad`, '00042'),
  padding('rpad', 'end', sql`rpad`, '42000'),
];
