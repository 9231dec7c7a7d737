/** Checks of arguments that a list of parameters cannot state. Positions count from 1. */
import { errors, SqlError } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { implicitCastType } from '../../types/coercion.js';
import { type DataType, STRING } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';
import type { Resolution } from '../definition.js';

/** Converts as a parameter would, where what is accepted depends on the other arguments. */
export function converted(
  value: Expression,
  to: DataType | 'decimal',
  position: number,
  resolution: Resolution,
): Expression {
  const type = implicitCastType(value.type, to, resolution.settings);
  if (type) return resolution.cast(value, type);
  throw errors.wrongArgumentType(resolution.name, position, to === 'decimal' ? 'a number' : typeSql(to), value.type);
}

/** For the few functions to which Spark converts no argument but NULL. */
export function onlyStrings(values: readonly Expression[], resolution: Resolution): Expression[] {
  return values.map((value, i) => {
    if (value.type.kind === 'string' || value.type.kind === 'void') return resolution.cast(value, STRING);
    throw errors.wrongArgumentType(resolution.name, i + 1, 'STRING', value.type);
  });
}

/** Makes the `try_` form of a function, which gives NULL for the arguments that the plain form refuses. */
export function orNull<Args extends readonly Value[]>(run: (...args: Args) => Value): (...args: Args) => Value {
  return (...args) => {
    try {
      return run(...args);
    } catch (error) {
      if (error instanceof SqlError) return null;
      throw error;
    }
  };
}
