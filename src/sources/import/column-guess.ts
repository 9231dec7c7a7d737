/** Chooses the types of imported columns from all their values, and says what was not obvious. */
import { errors, known } from '../../errors/index.js';
import { type DataType, STRING } from '../../types/data-type.js';
import type { Zone } from '../../types/datetime/zone.js';
import type { Value } from '../../types/value.js';
import { counted } from '../lines/malformed.js';
import { wholeNumberParser } from '../records/csv-values.js';
import { scalarParser } from '../records/scalar-text.js';
import { type Convention, DATES, type Family, isMissingMark, NUMBERS } from './spellings.js';

/** After a family is ruled out it is tried on this many values all the same, to tell a near miss. */
const TRIAL_VALUES = 200;

/** How one family fares on a column. */
class Trial {
  /** The rank that the values need, under each convention that fits them all. */
  readonly ranks: Map<Convention, number>;
  /** A value that the conventions read differently. */
  disputed: string | undefined;
  /** For each convention, a value that it does not take as it is. */
  readonly respelt = new Map<Convention, readonly [written: string, plain: string]>();
  hits = 0;
  misses = 0;
  firstMiss: { readonly text: string; readonly place: string } | undefined;

  constructor(
    readonly family: Family,
    conventions: readonly Convention[],
  ) {
    this.ranks = new Map(conventions.map((convention) => [convention, 0]));
  }

  add(text: string, place: () => string): void {
    if (this.ranks.size === 0) {
      if (this.hits + this.misses < TRIAL_VALUES) this.#count(text);
      return;
    }
    let earlier: string | undefined;
    for (const [convention, rank] of this.ranks) {
      const reading = this.family.read(text, convention);
      if (!reading) this.ranks.delete(convention);
      else if (reading.rank > rank) this.ranks.set(convention, reading.rank);
      if (!reading) continue;
      if (reading.plain !== text && !this.respelt.has(convention)) this.respelt.set(convention, [text, reading.plain]);
      if ((earlier ??= reading.plain) !== reading.plain) this.disputed ??= text;
    }
    if (earlier !== undefined) this.hits++;
    else [this.misses, this.firstMiss] = [1, { text, place: place() }];
  }

  #count(text: string): void {
    if (this.family.conventions.some((convention) => this.family.read(text, convention))) this.hits++;
    else this.misses++;
  }
}

/** What the user has settled, and what to assume where nothing else does. */
export interface Preferences {
  readonly given: readonly Convention[];
  readonly assumed: readonly Convention[];
  readonly zone: Zone;
}

export class ColumnGuess {
  readonly trials: readonly Trial[];
  values = 0;
  marks = 0;
  firstMark: string | undefined;
  first: string | undefined;

  constructor(
    readonly name: string,
    families: readonly Family[],
    given: readonly Convention[],
  ) {
    this.trials = families.map((family) => {
      const settled = family.conventions.filter((convention) => given.includes(convention));
      return new Trial(family, settled.length > 0 ? settled : family.conventions);
    });
  }

  /** `place` names where the text is, for a message. */
  add(text: string, place: () => string): void {
    if (text === '') return;
    if (isMissingMark(text)) {
      this.marks++;
      this.firstMark ??= text;
      return;
    }
    this.values++;
    this.first ??= text;
    for (const trial of this.trials) trial.add(text, place);
  }

  /** The family that fits every value. */
  get fitting(): Trial | undefined {
    return this.values === 0 ? undefined : this.trials.find(({ ranks }) => ranks.size > 0);
  }
}

export interface ColumnPlan {
  readonly name: string;
  readonly type: DataType;
  /** Whether every value seen is written as a cast takes it. */
  readonly isPlain: boolean;
  readonly notes: readonly string[];
  /** Undefined for a text that was not among those seen, and does not fit. */
  convert(text: string): Value | undefined;
}

/** Throws where a column can be read in two ways, and neither the other columns nor the preferences say which. */
export function planColumns(guesses: readonly ColumnGuess[], preferences: Preferences): ColumnPlan[] {
  const proven = guesses.flatMap(({ fitting }) => (fitting?.ranks.size === 1 ? [...fitting.ranks.keys()] : []));
  return guesses.map((guess) => {
    const { fitting } = guess;
    if (!fitting) return textColumn(guess);
    const open = [...fitting.ranks.keys()];
    const among = (list: readonly Convention[]): Convention | undefined => {
      const found = open.filter((convention) => list.includes(convention));
      return found.length === 1 ? found[0] : undefined;
    };
    const isSettled = open.length === 1 || fitting.disputed === undefined;
    // Only those who put the day first write dates with points.
    const assumed: readonly Convention[] =
      fitting.family === DATES && /^\d+\./.test(fitting.disputed ?? '') ? ['dmy'] : preferences.assumed;
    const convention = isSettled ? open[0] : (among(proven) ?? among(assumed));
    if (convention !== undefined) return typedColumn(guess, fitting, convention, preferences.zone);
    const flag =
      fitting.family === DATES ? '--date-order dmy or --date-order mdy' : '--decimal point or --decimal comma';
    const readings = open.map((each) => known(fitting.family.read(known(fitting.disputed), each)).plain);
    throw errors.ambiguousColumn(guess.name, known(fitting.disputed), readings, flag);
  });
}

function typedColumn(guess: ColumnGuess, trial: Trial, convention: Convention, zone: Zone): ColumnPlan {
  const { name, marks, firstMark } = guess;
  const type = known(trial.family.types[known(trial.ranks.get(convention))]);
  const parse = type.kind === 'int' || type.kind === 'bigint' ? wholeNumberParser(type.kind) : scalarParser(type, zone);
  const respelt = trial.respelt.get(convention);
  const notes = [
    ...(respelt ? [`${name}: read ${respelt[0]} as ${respelt[1]}, and the others likewise.`] : []),
    ...(marks > 0 ? [`${name}: read ${counted(marks, 'value')} such as ${firstMark} as NULL.`] : []),
  ];
  const convert = (text: string): Value | undefined => {
    if (text === '' || isMissingMark(text)) return null;
    const reading = trial.family.read(text, convention);
    return reading && parse(reading.plain);
  };
  return { name, type, isPlain: notes.length === 0, notes, convert };
}

function textColumn(guess: ColumnGuess): ColumnPlan {
  const reason = reasonForText(guess);
  const notes = reason === undefined ? [] : [`${guess.name}: kept as text, ${reason}.`];
  return { name: guess.name, type: STRING, isPlain: guess.values > 0, notes, convert: (text) => text || null };
}

function reasonForText({ trials, first = '' }: ColumnGuess): string | undefined {
  const numbers = trials.find(({ family }) => family === NUMBERS);
  if (/^0\d+$/.test(numbers?.firstMiss?.text ?? '')) return `for the leading zero of ${numbers?.firstMiss?.text}`;
  const near = trials.find(({ hits, misses }) => hits > 0 && hits >= misses);
  if (near?.firstMiss)
    return `as ${near.firstMiss.text} (${near.firstMiss.place}) is not a ${near.family.noun} like the others`;
  const hasUnit = /^-?(?:\p{Sc} ?-?\d[\d.,]*|\d[\d.,]* ?(?:\p{Sc}|%)|\d[\d.,]* \p{L}{1,3})$/u.test(first);
  return numbers && hasUnit ? `for the unit in ${first}` : undefined;
}
