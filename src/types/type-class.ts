/** The types that a parameter of a function accepts. */
import type { DataType } from './data-type.js';

/**
 * A family of types. An argument from outside it is converted, where Spark allows that, to the family's default: `numeric`
 * to DOUBLE, `integral` to INT, `any-timestamp` to TIMESTAMP. `ansi-interval` is year-month or day-time.
 */
export type TypeClass =
  | 'any'
  | 'numeric'
  | 'integral'
  | 'decimal'
  | 'any-timestamp'
  | 'time'
  | 'ansi-interval'
  | 'year_month_interval'
  | 'day_time_interval'
  | 'array'
  | 'map'
  | 'struct';

/** An argument that already has one of the types is kept; otherwise it is converted to the first that it can be. */
export type Accepted = DataType | TypeClass | readonly (DataType | TypeClass)[];
