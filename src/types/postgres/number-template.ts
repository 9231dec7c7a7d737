/** PostgreSQL's `to_char` and `to_number` for numbers, in the C locale. */
import { errors } from '../../errors/index.js';
import { magnitude, rescale } from '../decimal.js';
import type { ExactNumber } from '../number-digits.js';
import { decimalText } from '../value.js';
import { ordinalSuffix } from './datetime-template.js';

const TOKEN = /FM|MI|PL|SG|PR|TH|RN|EEEE|[90.,DGSLV]|"(?:[^"\\]|\\.)*"|./gisu;
const isDigit = (token: string): boolean => token === '9' || token === '0';

function tokensOf(template: string): string[] {
  return (template.match(TOKEN) ?? []).map((token) => {
    const upper = token.toUpperCase();
    if (/^(RN|EEEE|V)$/.test(upper)) throw errors.unsupported(`${upper} in a number template`);
    return upper === 'D' ? '.' : upper === 'G' ? ',' : /^(FM|MI|PL|SG|PR|S|L)$/.test(upper) ? upper : token;
  });
}

export function formatNumberAs(template: string, number: ExactNumber): string {
  const all = tokensOf(template);
  const fill = all.includes('FM');
  const tokens = all.filter((token) => token !== 'FM');
  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const [before, after] = [tokens.slice(0, point).filter(isDigit), tokens.slice(point).filter(isDigit)];
  const rounded = rescale(number.unscaled, number.scale, after.length);
  const cells = digitCells(rounded, before, after, fill);
  const sign = new Sign(tokens, rounded < 0n, fill);
  const blank = fill ? '' : ' ';
  const lastOfNumber = tokens.findLastIndex((token) => isDigit(token) || token === '.');
  let started = false;
  const start = (): string => (started ? '' : ((started = true), sign.before));
  const texts = tokens.map((token, i) => {
    const end = i === lastOfNumber ? sign.after : '';
    if (token === '.') return `${start()}.${end}`;
    if (token === ',') return started ? ',' : blank;
    if (/^th$/i.test(token))
      return rounded < 0n || after.length > 0 ? '' : ordinalSuffix(Number(rounded % 100n), token);
    if (!isDigit(token)) return sign.at(token) ?? (token === 'L' ? ' ' : token.replace(/^"(.*)"$/s, '$1'));
    const cell = cells.shift() ?? '';
    return (cell === '' ? blank : start() + cell) + end;
  });
  return texts.join('');
}

/** What each digit of the template shows; empty where it is left out. */
function digitCells(unscaled: bigint, before: readonly string[], after: readonly string[], fill: boolean): string[] {
  const [whole = '', fraction = ''] = decimalText(magnitude(unscaled), after.length).split('.');
  const kept = fill ? fraction.replace(/0+$/, '').padEnd(after.lastIndexOf('0') + 1, '0') : fraction;
  const significant = whole === '0' && (kept !== '' || before.length === 0) ? '' : whole;
  if (significant.length > before.length) return [...before, ...after].map(() => '#');
  const zeros = before.includes('0') ? before.length - before.indexOf('0') : 0;
  const digits = [...significant.padStart(zeros, '0')];
  return [...before.slice(digits.length).map(() => ''), ...digits, ...after.map((_, i) => kept.charAt(i))];
}

/** Where the sign goes: against the number, or at a place of its own. */
class Sign {
  readonly before: string;
  readonly after: string;

  constructor(
    tokens: readonly string[],
    readonly negative: boolean,
    readonly fill: boolean,
  ) {
    const blank = fill ? '' : ' ';
    const shown = negative ? '-' : '+';
    const trails = tokens.indexOf('S') > tokens.findIndex(isDigit);
    if (tokens.includes('S')) [this.before, this.after] = trails ? ['', shown] : [shown, ''];
    else if (tokens.includes('PR')) [this.before, this.after] = negative ? ['<', '>'] : [blank, blank];
    else if (tokens.includes('MI') || tokens.includes('SG')) [this.before, this.after] = ['', ''];
    else [this.before, this.after] = [negative ? '-' : blank, ''];
  }

  at(token: string): string | undefined {
    const blank = this.fill ? '' : ' ';
    if (token === 'S' || token === 'PR') return '';
    if (token === 'SG') return this.negative ? '-' : '+';
    if (token === 'MI') return this.negative ? '-' : blank;
    return token === 'PL' ? (this.negative ? blank : '+') : undefined;
  }
}

/** The digits, point and sign of the text, with as many digits as the template has on each side of its point. */
export function scanNumberAs(template: string, text: string): string {
  const [before = [], after = []] = tokensOf(template)
    .join('')
    .split('.')
    .map((side) => side.match(/[90]/g) ?? []);
  const [whole = '', fraction = ''] = text.split('.').map((side) => side.replace(/\D/g, ''));
  if (whole + fraction === '') throw errors.invalidTextValue('numeric', text);
  if (whole.length > before.length) throw errors.numberDoesNotFit(`the template ${template}`, text);
  return `${/[-<]/.test(text) ? '-' : ''}0${whole}.${fraction.slice(0, after.length)}0`;
}
