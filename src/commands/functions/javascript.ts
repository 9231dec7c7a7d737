/** CREATE FUNCTION for a body in JavaScript, an export of a module, or a function that the library registers. */
import type { CatalogObject } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import { findFunction } from '../../functions/registry.js';
import type { CreateFunction, JavaScriptBody } from '../../plan/unresolved/statement.js';
import type { LocalFunction } from '../../plan/user-function.js';
import { loadModuleFunction } from '../../user-functions/modules.js';
import { checkInSandbox } from '../../user-functions/sandbox/pool.js';
import { programOf } from '../../user-functions/sandbox/protocol.js';
import type { RegisteredFunction } from '../../user-functions/stored.js';
import type { CommandContext } from '../context.js';

/** What the catalog keeps of a function's signature and body. */
export type FunctionParts = Omit<RegisteredFunction, keyof CatalogObject | 'settings' | 'searchPath'>;

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

function signatureOf({
  parameters = [],
  returns,
  deterministic,
  code,
}: LocalFunction): Omit<FunctionParts, 'language' | 'text'> {
  return {
    parameters: parameters.map(({ type }, i) => ({ name: `arg${i + 1}`, type, nullable: true })),
    returns: { kind: 'scalar', type: returns },
    deterministic,
    aggregate: code.kind === 'aggregate',
  };
}

async function inlineParts(
  name: string,
  { parameters: declared, deterministic }: CreateFunction,
  { text, returns, strict }: Extract<JavaScriptBody, { kind: 'javascript' }>,
  { environment, signal }: CommandContext,
): Promise<FunctionParts> {
  if (declared.some((parameter) => parameter.default)) throw errors.unsupported('DEFAULT in a JavaScript function');
  const misnamed = declared.find((parameter) => !IDENTIFIER.test(parameter.name));
  if (misnamed) throw errors.functionDoesNotCompile(name, `a parameter cannot be named ${misnamed.name}.`);
  const parameters = declared.map((each) => ({
    name: each.name,
    type: each.type,
    nullable: true,
    comment: each.comment,
  }));
  const code = { kind: 'sandboxed', body: text, strict } as const;
  const user = { name, parameters, returns, deterministic: deterministic ?? true, code };
  await checkInSandbox(programOf(user, environment.scope.settings.timeZone), signal);
  return {
    language: 'javascript',
    text,
    parameters,
    returns: { kind: 'scalar', type: returns },
    deterministic,
    strict,
  };
}

/** This is the only place where a client names a module, and so chooses code that runs with the server's rights. */
async function moduleParts(
  name: string,
  { file, exported }: Extract<JavaScriptBody, { kind: 'module' }>,
  { runtime }: CommandContext,
): Promise<FunctionParts> {
  const user = await loadModuleFunction(name, { file, name: exported }, runtime.functionsDir);
  return { language: 'module', text: exported, file, ...signatureOf(user) };
}

/** Checks the code, and gives what the catalog keeps of it. */
export async function javaScriptParts(
  name: string,
  statement: CreateFunction,
  body: JavaScriptBody,
  context: CommandContext,
): Promise<FunctionParts> {
  const builtIn = findFunction(name.toLowerCase());
  if (builtIn && (builtIn.kind === 'refused' || !builtIn.internal)) {
    const qualifier = statement.temporary ? 'session' : 'its database';
    const message = `The bare name ${name} means the built-in function. Qualify it with ${qualifier} to call this one.`;
    context.notify({ severity: 'WARNING', message });
  }
  if (body.kind === 'javascript') return inlineParts(name, statement, body, context);
  if (body.kind === 'module') return moduleParts(name, body, context);
  if (!statement.temporary) throw errors.unsupported('Storing a function of the calling program');
  return { language: 'javascript', text: '', ...signatureOf(body.local), local: { ...body.local, name } };
}
