/** A function written in JavaScript, as plans hold it. */
import type { DataType } from '../types/data-type.js';

/** Code that runs in this process, with all its rights. A plan that holds any cannot be sent to another. */
export type LocalCode =
  | { readonly kind: 'scalar'; readonly evaluate: (...args: unknown[]) => unknown }
  /** Takes an Arrow vector for each argument, and gives a value for each row. */
  | { readonly kind: 'vectorized'; readonly evaluate: (...vectors: unknown[]) => unknown }
  | AggregateCode;

export interface AggregateCode {
  readonly kind: 'aggregate';
  readonly zero: () => unknown;
  readonly reduce: (state: unknown, ...args: unknown[]) => unknown;
  readonly merge: (left: unknown, right: unknown) => unknown;
  readonly finish: (state: unknown) => unknown;
}

/** The body of a function that a client has sent, which is trusted with nothing. */
export interface SandboxedCode {
  readonly kind: 'sandboxed';
  readonly body: string;
  /** Whether a NULL argument gives NULL without a call. */
  readonly strict: boolean;
}

export interface UserFunction<Code = LocalCode | SandboxedCode> {
  /** What columns and messages call it. */
  readonly name: string;
  /** Without them, it takes any arguments as they are. */
  readonly parameters?: readonly { readonly name?: string; readonly type: DataType }[];
  readonly returns: DataType;
  readonly deterministic: boolean;
  readonly code: Code;
}

export type LocalFunction = UserFunction<LocalCode>;
