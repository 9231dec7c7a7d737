/** What a setting is, and how the kinds of value are read. */
import { errors } from '../../errors/index.js';

/** Checks a value and gives it in the form that is kept and shown. `current` is the value that it replaces. */
export type Reader = (text: string, name: string, current: string) => string;

export interface Setting {
  readonly name: string;
  readonly default: string;
  /** Left out for a setting that cannot be changed. */
  readonly read?: Reader;
  readonly summary: string;
  /** Whether a client is told of each change, with ParameterStatus. */
  readonly reported?: boolean;
  /** Whether `SET name = a, b` is one value. Each of `names` is quoted where it needs to be. */
  readonly list?: 'words' | 'names';
}

export const anyText: Reader = (text) => text;

function truthOf(text: string, name: string): boolean {
  const word = text.trim().toLowerCase();
  if (['on', 'true', 't', 'yes', 'y', '1'].includes(word)) return true;
  if (['off', 'false', 'f', 'no', 'n', '0'].includes(word)) return false;
  throw errors.invalidSettingValue(name, text, 'on or off');
}

export const onOrOff: Reader = (text, name) => (truthOf(text, name) ? 'on' : 'off');

/** One of the words, in any case. */
export function oneOf(...words: readonly string[]): Reader {
  return (text, name) => {
    const word = words.find((each) => each.toLowerCase() === text.trim().toLowerCase());
    if (word === undefined) throw errors.invalidSettingValue(name, text, `one of ${words.join(', ')}`);
    return word;
  };
}

export const trueOrFalse = oneOf('true', 'false');

export function integerIn(least: number, most: number): Reader {
  return (text, name) => {
    const value = /^\s*[+-]?\d+\s*$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return String(value);
    throw errors.invalidSettingValue(name, text, `a whole number from ${least} to ${most}`);
  };
}

/** Takes only those of the reader's values that we honour. */
export function only(read: Reader, ...honoured: readonly string[]): Reader {
  return (text, name, current) => {
    const value = read(text, name, current);
    if (honoured.includes(value)) return value;
    throw errors.settingNotHonoured(name, text);
  };
}

const MILLISECONDS_IN: Readonly<Record<string, number>> = { d: 86_400_000, h: 3_600_000, min: 60_000, s: 1000, ms: 1 };
export const LONGEST_TIMER = 2 ** 31 - 1;

/** NaN where the text is no duration. A bare number is of milliseconds. */
export function millisecondsOf(text: string): number {
  const [, amount, unit = 'ms'] = /^\s*(\d+(?:\.\d*)?)\s*(us|ms|s|min|h|d)?\s*$/.exec(text) ?? [];
  return Math.round(Number(amount) * (MILLISECONDS_IN[unit] ?? 0.001));
}

/** Shown in the largest unit that divides it, as PostgreSQL does. */
export const duration: Reader = (text, name) => {
  const total = millisecondsOf(text);
  if (!(total <= LONGEST_TIMER)) throw errors.invalidSettingValue(name, text, 'a time such as 500ms or 2min, or 0');
  const [unit, size] = Object.entries(MILLISECONDS_IN).find(([, each]) => total % each === 0) ?? ['ms', 1];
  return total === 0 ? '0' : `${total / size}${unit}`;
};
