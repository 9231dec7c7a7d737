/** Loads functions from the modules in the operator's folder. That code is trusted, and runs in this process. */
import { realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { errors, SqlError } from '../errors/index.js';
import { parseDataType } from '../parser/index.js';
import type { LocalCode, LocalFunction } from '../plan/user-function.js';
import { isInside } from '../sources/access.js';
import { type DataType, withoutBounds } from '../types/data-type.js';
import { aggregateCodeOf } from './aggregator.js';
import { shown } from './values.js';

const MODULE_NAME = /\.[cm]?js$/;

/** What an export may say about itself. */
interface Declarations {
  readonly returns?: unknown;
  readonly parameters?: unknown;
  readonly deterministic?: unknown;
  readonly vectorized?: unknown;
  readonly evaluate?: unknown;
}

export interface ModuleExport {
  /** Relative to the folder, or absolute. */
  readonly file: string;
  readonly name: string;
}

/** The real path of a module. What lies outside the folder is refused whether or not it exists. */
async function locate(file: string, folder: string | undefined): Promise<string> {
  if (folder === undefined) throw errors.modulesNotEnabled();
  const root = await realpath(folder).catch(() => folder);
  const written = path.resolve(folder, file);
  if (!isInside(written, folder) && !isInside(written, root)) throw errors.moduleOutsideFolder(file);
  const real = await realpath(written).catch(() => undefined);
  if (real === undefined) throw errors.moduleNotFound(file);
  if (!isInside(real, root)) throw errors.moduleOutsideFolder(file);
  if (!MODULE_NAME.test(real)) throw errors.moduleUnusable(file, 'its name must end in .js, .mjs or .cjs.');
  return real;
}

async function importModule(real: string, file: string): Promise<Readonly<Record<string, unknown>>> {
  try {
    // Node keeps a module for ever under its address, so each version of the file gets an address of its own.
    const { mtimeMs, size } = await stat(real);
    return (await import(`${pathToFileURL(real).href}?version=${mtimeMs}-${size}`)) as Record<string, unknown>;
  } catch (error) {
    throw errors.moduleUnusable(file, `loading it threw ${shown(error)}`);
  }
}

function codeOf(exported: Declarations): LocalCode | undefined {
  const evaluate: unknown = typeof exported === 'function' ? exported : exported.evaluate;
  if (typeof evaluate !== 'function') return aggregateCodeOf(exported);
  const kind = exported.vectorized === true ? 'vectorized' : 'scalar';
  return { kind, evaluate: evaluate.bind(exported) as (...args: unknown[]) => unknown };
}

function declaredType(text: unknown, { file, name }: ModuleExport): DataType {
  try {
    if (typeof text === 'string') return withoutBounds(parseDataType(text));
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
  }
  throw errors.moduleUnusable(file, `its export ${name} declares ${shown(text)}, which is not the name of a type.`);
}

export async function loadModuleFunction(
  name: string,
  source: ModuleExport,
  folder: string | undefined,
): Promise<LocalFunction> {
  const { file } = source;
  const exported = (await importModule(await locate(file, folder), file))[source.name] as
    Declarations | null | undefined;
  if (exported === undefined) throw errors.moduleUnusable(file, `it has no export named ${source.name}.`);
  const code = exported && codeOf(exported);
  if (!exported || !code) {
    const expected = 'a function, an object with evaluate, or one with zero, reduce, merge and finish';
    throw errors.moduleUnusable(file, `its export ${source.name} must be ${expected}.`);
  }
  const { returns = 'string', parameters, deterministic } = exported;
  return {
    name,
    parameters:
      parameters === undefined ? undefined : [parameters].flat().map((text) => ({ type: declaredType(text, source) })),
    returns: declaredType(returns, source),
    deterministic: deterministic !== false,
    code,
  };
}
