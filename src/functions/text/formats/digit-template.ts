/** The number formats of `to_char` and `to_number`, such as `S9,999.00`: checking one, and writing and reading by it. */
import { errors } from '../../../errors/index.js';

export interface DigitTemplate {
  /** `S`, `MI`, `PR`, `$`, `.`, and runs of digits with their commas, in upper case. */
  readonly tokens: readonly string[];
  /** The runs of digits before the point, which commas separate. A run that starts with 0 is padded with zeros. */
  readonly groups: readonly string[];
  readonly wholeDigits: number;
  readonly scale: number;
}

const isDigits = (token: string): boolean => /^[09,]/.test(token);

function findFault(tokens: readonly string[]): readonly [variant: string, reason: string] | undefined {
  const text = tokens.join('');
  const [whole = '', fraction = ''] = text.split('.');
  const beforeDollar = text.slice(0, Math.max(text.indexOf('$'), 0));
  if (text === '') return ['EMPTY', 'is empty'];
  if (!/[09]/.test(text)) return ['WRONG_NUM_DIGIT', 'has no digit, 0 or 9'];
  if (/[09,]/.test(beforeDollar)) return ['CUR_MUST_BEFORE_DIGIT', 'has its $ after a digit'];
  if (beforeDollar.includes('.')) return ['CUR_MUST_BEFORE_DEC', 'has its $ after the decimal point'];
  if (/(?<![09]),|,(?![09])/.test(whole)) return ['CONT_THOUSANDS_SEPS', 'has a comma without a digit on each side'];
  if (fraction.includes(',')) return ['THOUSANDS_SEPS_MUST_BEFORE_DEC', 'has a comma after the decimal point'];
  const repeated = ['.', 'S', 'MI', '$', 'PR'].find((token) => tokens.indexOf(token) !== tokens.lastIndexOf(token));
  if (repeated) return ['WRONG_NUM_TOKEN', `has ${repeated} more than once`];
  if (/^(S|MI)?\$?[09,]*(\.[09]*)?(S|MI|PR)?$/.test(text)) return undefined;
  return [
    'UNEXPECTED_TOKEN',
    'must be, in this order: S or MI, $, digits and commas, a point, digits, and S, MI or PR',
  ];
}

export function parseTemplate(format: string): DigitTemplate {
  const tokens =
    format
      .toUpperCase()
      .replaceAll('G', ',')
      .replaceAll('D', '.')
      .match(/[09,]+|MI|PR|[^]/g) ?? [];
  const fault = findFault(tokens);
  if (fault) throw errors.invalidNumberFormat(fault[0], format, fault[1]);
  const [whole = '', fraction = ''] = tokens
    .filter((token) => isDigits(token) || token === '.')
    .join('')
    .split('.');
  const groups = whole === '' ? [] : whole.split(',');
  return { tokens, groups, wholeDigits: groups.join('').length, scale: fraction.length };
}

/** A sign keeps to the right of the spaces that stand for missing digits. */
function withSpace(text: string): string {
  return text.replace(/[-+<]{0,2}$/, ' $&');
}

function withGroups(start: string, groups: readonly string[], digits: string): string {
  let [text, at] = [start, 0];
  for (const group of groups) {
    if (at > 0) text = /\d$/.test(text) ? `${text},` : withSpace(text);
    for (const digit of digits.slice(at, (at += group.length))) {
      if (digit !== ' ') text += digit;
      else text = group.startsWith('0') ? `${text}0` : withSpace(text);
    }
  }
  return text;
}

const withoutLonePoint = (text: string): string => text.replace(/\.$/, ' ');

/** A closing sign keeps to the left of trailing spaces. */
const withSign = (text: string, sign: string): string =>
  withoutLonePoint(text).replace(/ *$/, (spaces) => sign + spaces);

/** `number` is plain decimal text. Where it has more digits than the template, every digit is written as `#`. */
export function writeByTemplate(number: string, { tokens, groups, wholeDigits, scale }: DigitTemplate): string {
  const negative = number.startsWith('-');
  const [before = '', after = ''] = number.replace(/^-?0*/, '').split('.');
  const significant = after.replace(/0+$/, '');
  const fits = before.length <= wholeDigits && significant.length <= scale;
  const whole = fits ? before.padStart(wholeDigits) : '#'.repeat(wholeDigits);
  const fraction = fits ? significant.padEnd(scale, '0') : '#'.repeat(scale);
  let text = negative && tokens.includes('PR') ? '<' : '';
  tokens.forEach((token, i) => {
    if (isDigits(token)) text = tokens[i - 1] === '.' ? text + fraction : withGroups(text, groups, whole);
    else if (token === '.') text = `${text.replace(/ $/, '0')}.`;
    else if (token === 'PR') text = negative ? withSign(text, '>') : `${withoutLonePoint(text)}  `;
    else if (token === '$') text += token;
    else text = negative || token === 'S' ? withSign(text, negative ? '-' : '+') : `${withoutLonePoint(text)} `;
  });
  return ['', '+', '-'].includes(text) ? '0' : withoutLonePoint(text);
}

/** Whether the digits that were read, in their groups, fit the template's groups, counting from the right. */
function fitsGroups(read: readonly string[], groups: readonly string[]): boolean {
  return (
    read.length <= groups.length &&
    groups.every((group, i) => {
      const { length } = read[i - (groups.length - read.length)] ?? '';
      return group.startsWith('0') ? length === group.length : length <= group.length;
    })
  );
}

const INPUT_FORMS: Readonly<Record<string, RegExp>> = { S: /^[-+]?/, MI: /^-?/, PR: /^>?/, $: /^\$/, '.': /^\.?/ };

/** The unscaled value, or undefined where the text does not fit. */
export function readByTemplate(text: string, { tokens, groups, scale }: DigitTemplate): bigint | undefined {
  let rest = tokens.includes('PR') ? text.replace(/^</, '') : text;
  let [whole, fraction, negative] = ['', '', false];
  for (const [i, token] of tokens.entries()) {
    const [found] = (INPUT_FORMS[token] ?? /^[\d,\s]*/).exec(rest) ?? [];
    if (found === undefined) return undefined;
    rest = rest.slice(found.length);
    if (token === '.' && found === '' && /^\s*\d/.test(rest)) return undefined;
    if (found === '-' || found === '>') negative = !negative;
    if (!isDigits(token)) continue;
    const read = found.replace(/\s/g, '').split(',');
    if (!fitsGroups(read, tokens[i - 1] === '.' ? ['9'.repeat(scale)] : groups)) return undefined;
    if (tokens[i - 1] === '.') fraction = read.join('');
    else whole = read.join('');
  }
  if (rest !== '' || whole + fraction === '') return undefined;
  return BigInt(whole + fraction.padEnd(scale, '0')) * (negative ? -1n : 1n);
}
