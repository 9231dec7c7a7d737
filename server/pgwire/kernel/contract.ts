/** What the kernel and its host agree on. Both compile this file, so it holds only whole numbers. */

/** How a column's values are written. Where a form has a parameter, its comment says what that is. */
export enum Form {
  /** As they are: strings, and binary values. */
  Bytes,
  Boolean,
  /** Integers and decimals. The scale. */
  Scaled,
  /** PostgreSQL's bare `numeric`. The scale. */
  Unconstrained,
  Float,
  Double,
  Date,
  Time,
  TimestampWithoutZone,
  /** The seconds east of Greenwich. */
  TimestampAtOffset,
  /** The host gives the offset of each. */
  TimestampInZone,
  /** The binary format of booleans, integers, floats and times. */
  BigEndian,
  BinaryDate,
  BinaryTimestamp,
  /** The scale. */
  BinaryScaled,
  /** The scale. */
  BinaryUnconstrained,
}

/** Characters. */
export const NEWLINE = 0x0a;
export const ZERO = 0x30;
export const MINUS = 0x2d;
export const POINT = 0x2e;

/** PostgreSQL counts from 2000-01-01. */
export const EPOCH_DAYS = 10_957;
export const NUMERIC_NEGATIVE = 0x4000;

/** In place of a delimiter: each value follows its length. */
export const WITH_LENGTH = -1;
/** In place of a delimiter: nothing marks a value's ends, and NULL is no bytes. */
export const UNMARKED = -2;

/** Holds any number, date or time with its length, and what is spilled past it. NULL's text may be no longer. */
export const SHORT_ROOM = 64;
/** The 32-bit words of a `Column`. */
export const COLUMN_WORDS = 7;
