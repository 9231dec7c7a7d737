/** Arguments and results of users' functions. They have the forms that the library gives and takes everywhere. */
import { inspect } from 'node:util';
import { valueConverter } from '../dataframe/from-javascript.js';
import { SqlError } from '../errors/index.js';
import { type DataType, field } from '../types/data-type.js';
import type { Zone } from '../types/datetime/zone.js';
import type { Value } from '../types/value.js';

const SHOWN_CHARACTERS = 1000;

/** Anything that a function may give or throw, briefly. */
export function shown(value: unknown): string {
  const text =
    value instanceof Error
      ? `${value.name}: ${value.message}`
      : inspect(value, { maxStringLength: 60, maxArrayLength: 5, depth: 1, breakLength: Infinity });
  return clipped(text);
}

/** A user's text, made fit for a message. */
export function clipped(text: string): string {
  return text.slice(0, SHOWN_CHARACTERS).replaceAll('\0', '');
}

/** Converts a function's results. One that the type cannot hold becomes NULL, and is passed to `onMismatch`. */
export function resultConverter(
  type: DataType,
  zone: Zone,
  onMismatch: (result: unknown) => void,
): (result: unknown) => Value {
  const convert = valueConverter(field('The result', type), zone);
  const checked = (result: unknown): Value => {
    try {
      return convert(result);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      onMismatch(result);
      return null;
    }
  };
  switch (type.kind) {
    case 'double':
      return (result) => (typeof result === 'number' ? result : checked(result));
    case 'int':
      return (result) => (typeof result === 'number' && (result | 0) === result ? result : checked(result));
    case 'bigint':
      return (result) =>
        typeof result === 'bigint' && BigInt.asIntN(64, result) === result ? result : checked(result);
    default:
      return checked;
  }
}
