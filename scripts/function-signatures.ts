/** `npm run docs:functions` also writes the types of the library's `functions` from the registry. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { callableNames } from '../src/dataframe/functions.js';
import type { BuiltIn } from '../src/functions/definition.js';
import { findFunction } from '../src/functions/registry.js';

export const SIGNATURES = fileURLToPath(new URL('../src/dataframe/function-signatures.ts', import.meta.url));

function signature(name: string): string[] {
  const { usage, summary, parameters } = findFunction(name) as BuiltIn;
  const declared = parameters.map(({ arity, default: fallback }, i) => {
    if (arity === 'rest') return '...rest: Argument[]';
    const isOptional = parameters.slice(0, i + 1).some((each) => each.arity === 'optional') || fallback !== undefined;
    return `${String.fromCharCode(97 + i)}${isOptional ? '?' : ''}: Argument`;
  });
  const help = `\`${name}(${usage})\`: ${summary}`.replace(/\s+/g, ' ').replaceAll('*/', '* /');
  return [`  /** ${help} */`, `  ${name}: (${declared.join(', ')}) => Column;`];
}

export function functionSignatures(): string {
  return [
    '/** The types of the built-in functions. `npm run docs:functions` writes this file from the registry. */',
    '/* oxlint-disable max-lines */',
    "import type { Column } from './column.js';",
    "import type { Argument } from './function-arguments.js';",
    '',
    '// prettier-ignore',
    'export interface BuiltInFunctions {',
    ...callableNames().flatMap(signature),
    '}',
    '',
  ].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(SIGNATURES, functionSignatures());
