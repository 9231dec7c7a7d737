/** What the main thread and a sandbox thread say to each other. */
import { known } from '../../errors/index.js';
import type { SandboxedCode, UserFunction } from '../../plan/user-function.js';
import type { DataType } from '../../types/data-type.js';
import type { Row, Value } from '../../types/value.js';

/** A function, with all that is needed to run it. */
export interface Program extends Omit<SandboxedCode, 'kind'> {
  /** A thread compiles a program once for each statement, and knows it again by this. */
  readonly id: number;
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly type: DataType }[];
  readonly returns: DataType;
  readonly timeZone: string;
}

export type Request =
  /** With no rows, it only compiles the program. */
  | { readonly kind: 'run'; readonly program: Program; readonly rows: readonly Row[] }
  /** Drops all that the last statement left. */
  | { readonly kind: 'reset' };

export interface Results {
  readonly values: readonly Value[];
  /** The first result that was of the wrong type, as a message shows it. */
  readonly mismatch?: string;
}

export type Reply =
  | { readonly kind: 'started' }
  | ({ readonly kind: 'results' } & Results)
  | { readonly kind: 'failure'; readonly condition: string; readonly sqlState: string; readonly reason: string };

let lastId = 0;

export function programOf(
  { name, parameters = [], returns, code }: UserFunction<SandboxedCode>,
  timeZone: string,
): Program {
  const named = parameters.map((parameter) => ({ name: known(parameter.name), type: parameter.type }));
  return { id: ++lastId, name, parameters: named, returns, body: code.body, strict: code.strict, timeZone };
}
