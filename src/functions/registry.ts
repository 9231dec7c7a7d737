/** Every built-in function, by family and by name. */
import type { FunctionRecord } from './definition.js';
import { operatorFunctions } from './operators/index.js';
import { mathFunctions } from './math/index.js';
import { datetimeFunctions } from './datetime/index.js';
import { textFunctions } from './text/index.js';
import { collectionFunctions } from './collections/index.js';
import { aggregateFunctions } from './aggregates/index.js';
import { documentFunctions } from './documents/index.js';
import { postgresFunctions } from './postgres/index.js';
import { systemFunctions } from './system/index.js';

export const FAMILIES: Readonly<Record<string, readonly FunctionRecord[]>> = {
  'Operators and conditionals': operatorFunctions,
  Mathematics: mathFunctions,
  'Dates and times': datetimeFunctions,
  'Strings and bytes': textFunctions,
  'Arrays, maps and structs': collectionFunctions,
  'Aggregates and windows': aggregateFunctions,
  'JSON, CSV, XML and VARIANT': documentFunctions,
  'Session and server': systemFunctions,
};

export function namesOf(record: FunctionRecord): readonly string[] {
  return record.kind === 'refused' ? [record.name] : [record.name, ...(record.aliases ?? [])];
}

const byName = new Map<string, FunctionRecord>();
for (const record of [...Object.values(FAMILIES).flat(), ...postgresFunctions]) {
  for (const name of namesOf(record)) byName.set(name, record);
}

/** `name` is in lower case. */
export function findFunction(name: string): FunctionRecord | undefined {
  return byName.get(name);
}

/** The names that users can call, in order. */
export function listedFunctionNames(): string[] {
  return [...byName]
    .filter(([, record]) => record.kind !== 'refused' && !record.internal)
    .map(([name]) => name)
    .sort();
}
