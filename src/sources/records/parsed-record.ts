/** What reading one CSV or JSON record gives. */
import type { DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';

/** Says what is wrong with a record. The words are only put together for a fault that is shown. */
export type Fault = () => string;

export interface ParsedRecord {
  /** NULL stands for whatever could not be read. */
  readonly values: Value[];
  /** Undefined unless the record is malformed. */
  readonly fault: Fault | undefined;
}

const SHOWN_LENGTH = 60;

export function misfit(text: string, column: string, type: DataType): Fault {
  return () => {
    const shown = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
    return `${shown.replaceAll('\0', '\\0')} in ${column} is not a valid ${typeSql(type)}`;
  };
}
