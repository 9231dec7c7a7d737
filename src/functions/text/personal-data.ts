/** Hiding and checking identifiers such as card numbers. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { errors } from '../../errors/index.js';
import { literal, literalValue } from '../../plan/typed/expression.js';
import { BOOLEAN, STRING } from '../../types/data-type.js';
import { scalar } from '../definition.js';
import { defaulted, one, type Parameter } from '../signature.js';
import { onlyStrings } from './arguments.js';
import { codePoints } from './characters.js';

type Cover = string | null;

const hostMask = hostFunction({
  parameters: [STRING, STRING, STRING, STRING, STRING],
  returns: STRING,
  seesNulls: true,
  run: (value: string | null, upper: Cover, lower: Cover, digit: Cover, other: Cover) =>
    value?.replace(
      /(\p{Lu})|(\p{Ll})|(\p{Nd})|[^]/gu,
      (character, isUpper?: string, isLower?: string, isDigit?: string) =>
        (isUpper ? upper : isLower ? lower : isDigit ? digit : other) ?? character,
    ) ?? null,
});

function cover(name: string, character: Cover): Parameter & { arity: 'one' } {
  return defaulted('any', literal(STRING, character), { name, constant: 'preferred' });
}

const mask = scalar({
  name: 'mask',
  usage: 'str[, upperChar[, lowerChar[, digitChar[, otherChar]]]]',
  summary: 'Hides capitals, small letters, digits and other characters, by default as X, x and n. NULL keeps a kind.',
  examples: [{ sql: "mask('Gate 4-B')", result: 'Xxxx n-X' }],
  parameters: [
    one('any', { name: 'str' }),
    cover('upperChar', 'X'),
    cover('lowerChar', 'x'),
    cover('digitChar', 'n'),
    cover('otherChar', null),
  ],
  coerce: (args, resolution) => {
    const texts = onlyStrings(args, resolution);
    args.slice(1).forEach((argument, i) => {
      const character = literalValue(argument);
      if (character === undefined) throw errors.argumentNotConstant('mask', i + 2);
      if (typeof character === 'string' && codePoints(character).length !== 1) {
        throw errors.typeMismatch('INPUT_SIZE_NOT_ONE', `Argument ${i + 2} of mask must be one character, or NULL.`);
      }
    });
    return texts;
  },
  returns: STRING,
  nullable: true,
  lower: (args) => hostMask(...args),
});

/** Java takes the digits of every script, each of which has its ten in a row. */
function digitValue(digit: string): number {
  let point = digit.charCodeAt(0);
  while (/\p{Nd}/u.test(String.fromCharCode(point - 1))) point--;
  return (digit.charCodeAt(0) - point) % 10;
}

const hostLuhnCheck = hostFunction({
  parameters: [STRING],
  returns: BOOLEAN,
  run: (value: string) => {
    if (value === '' || /[\P{Nd}\u{10000}-\u{10ffff}]/u.test(value)) return false;
    const weighted = codePoints(value)
      .reverse()
      .map((digit, i) => digitValue(digit) * (1 + (i % 2)));
    return weighted.reduce((sum, each) => sum + (each > 9 ? each - 9 : each), 0) % 10 === 0;
  },
});

const luhnCheck = scalar({
  name: 'luhn_check',
  usage: 'digits',
  summary: 'Tells whether a string of digits ends with its Luhn check digit, as a card number does.',
  examples: [{ sql: "luhn_check('12344')", result: 'true' }],
  parameters: [STRING],
  returns: BOOLEAN,
  nullable: true,
  lower: ([value]) => hostLuhnCheck(value),
});

export const personalDataFunctions = [mask, luhnCheck];
