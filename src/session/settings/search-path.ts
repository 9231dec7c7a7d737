/** The text of `search_path`: names parted by commas, which are in lower case unless they are quoted. */
import { errors } from '../../errors/index.js';

export function parseSearchPath(text: string): string[] {
  if (text.trim() === '') return [];
  const entry = /\s*(?:"((?:[^"]|"")*)"|([^\s,"]+))\s*(,|$)/y;
  const names: string[] = [];
  for (let match = entry.exec(text); match; match = entry.exec(text)) {
    const [, quoted, bare = '', separator] = match;
    names.push(quoted?.replaceAll('""', '"') ?? bare.toLowerCase());
    if (!separator) return names;
  }
  throw errors.invalidSettingValue('search_path', text, 'names parted by commas');
}

export function formatSearchPath(names: readonly string[]): string {
  const isPlain = (name: string): boolean => /^[a-z_][a-z\d_]*$/.test(name) && name !== 'default';
  return names.map((name) => (isPlain(name) ? name : `"${name.replaceAll('"', '""')}"`)).join(', ');
}
