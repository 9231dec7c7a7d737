/** `npm run docs:functions` writes docs/functions.md from the registry. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { BuiltIn, FunctionRecord, RefusedFunction } from '../src/functions/definition.js';
import { FAMILIES } from '../src/functions/registry.js';

export const REFERENCE = fileURLToPath(new URL('../docs/functions.md', import.meta.url));

function code(text: string): string {
  if (text === '') return 'an empty string';
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}

function row(...cells: string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replace(/\n\s*/g, ' ')).join(' | ')} |`;
}

function functionRow({ name, aliases = [], usage, summary, examples }: BuiltIn): string {
  const call = /^\w/.test(name) ? code(`${name}(${usage})`) : `${code(name)} on ${code(usage)}`;
  const others = aliases.length > 0 ? ` Other names: ${aliases.map(code).join(', ')}.` : '';
  const shown = examples.map(({ sql, result }) => `${code(sql)} → ${result === null ? 'NULL' : code(result)}`);
  return row(call, summary + others, shown.join('<br>'));
}

function familySection(family: string, records: readonly FunctionRecord[]): string[] {
  const listed = records
    .filter((record): record is BuiltIn => record.kind !== 'refused' && !record.internal)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (listed.length === 0) return [];
  return [`## ${family}`, '', row('Function', 'What it does', 'Example'), row('---', '---', '---')]
    .concat(listed.map(functionRow))
    .concat('');
}

function refusedSection(records: readonly FunctionRecord[]): string[] {
  const refused = records.filter((record): record is RefusedFunction => record.kind === 'refused');
  const rows = [...new Set(refused.map(({ reason }) => reason))].map((reason) => {
    const names = refused.filter((record) => record.reason === reason).map(({ name }) => code(name));
    return row(names.join(', '), reason);
  });
  return ['## Left out', '', row('Functions', 'Why'), row('---', '---'), ...rows, ''];
}

export function functionReference(): string {
  return [
    '# Functions',
    '',
    "Spark SQL's built-in functions, by family. Arguments in square brackets are optional, and results are shown cast to",
    'strings. `SHOW FUNCTIONS` and `DESCRIBE FUNCTION [EXTENDED] name` give the same in a session.',
    '',
    '<!-- Written by `npm run docs:functions`. Change the records in src/functions, not this page. -->',
    '',
    ...Object.entries(FAMILIES).flatMap(([family, records]) => familySection(family, records)),
    ...refusedSection(Object.values(FAMILIES).flat()),
  ].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REFERENCE, functionReference());
