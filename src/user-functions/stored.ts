/** Turns the catalog's record of a function written in JavaScript into what plans hold. */
import type { UserFunctionDefinition } from '../analyzer/environment.js';
import { known } from '../errors/index.js';
import type { LocalFunction, UserFunction } from '../plan/user-function.js';
import { type Found, fullName, isStored, type SqlFunction } from '../session/catalog/definitions.js';
import { loadModuleFunction } from './modules.js';

/** What the library registers is temporary, so its record is never written and can hold the code itself. */
export interface RegisteredFunction extends SqlFunction {
  readonly local?: LocalFunction;
}

// A record keeps its identity for as long as it is unchanged, so a module is checked and loaded once for each.
const loaded = new WeakMap<SqlFunction, LocalFunction>();

async function userFunctionOf(record: RegisteredFunction, moduleFolder: string | undefined): Promise<UserFunction> {
  const { name, text, returns, deterministic = true, strict = false } = record;
  if (record.local) return record.local;
  if (record.language === 'module') {
    const source = { file: known(record.file), name: text };
    const user = loaded.get(record) ?? (await loadModuleFunction(name, source, moduleFolder));
    loaded.set(record, user);
    return user;
  }
  if (returns.kind !== 'scalar') throw new Error(`${name} is not a scalar function.`);
  const parameters = record.parameters.map((parameter) => ({ name: parameter.name, type: parameter.type }));
  return { name, parameters, returns: returns.type, deterministic, code: { kind: 'sandboxed', body: text, strict } };
}

export async function userFunctionDefinition(
  { database, definition }: Found<SqlFunction>,
  moduleFolder: string | undefined,
): Promise<UserFunctionDefinition> {
  const user = await userFunctionOf(definition, moduleFolder);
  return { name: fullName(database, definition.name), temporary: !isStored(database), user };
}
