/** The text of a SQL script: statements, each followed by what it should give. docs/development.md has the format. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Dialect } from '../../../src/types/query-settings.js';

export const SCRIPTS = fileURLToPath(new URL('..', import.meta.url));
export const FIXTURES = fileURLToPath(new URL('../../fixtures', import.meta.url));

export interface Step {
  /** The comments and blank lines before the statement. */
  readonly preamble: readonly string[];
  /** Without its semicolon. */
  readonly sql: string;
  readonly line: number;
  /** Its expectation was worked out, not recorded, so the recorder neither runs it nor changes it. */
  readonly reasoned: boolean;
  /** We knowingly give another answer than the recorded one. */
  readonly differs: boolean;
  /** The Spark engine refuses it, or gives another answer that is as sound. */
  readonly embedded: boolean;
  readonly expected: string[];
}

export interface Script {
  readonly file: string;
  readonly dialect: Dialect;
  /** The database, or in PostgreSQL the schema, that it runs in. */
  readonly database: string;
  readonly steps: readonly Step[];
  /** The comments after the last statement. */
  readonly ending: readonly string[];
}

const EXPECTATION = /^--[:>=!] /;
const DIRECTIVE = /^-- @(dialect postgres$|reasoned below\b|reasoned\b|(?:differs|embedded)(?= \S))/;

/** Every script, by its path from test/sql. */
export function scriptNames(): string[] {
  return readdirSync(SCRIPTS, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.sql'))
    .sort();
}

export function parseScript(file: string, text: string): Script {
  const steps: Step[] = [];
  const directives = new Set<string>();
  let preamble: string[] = [];
  let statement: string[] = [];
  const fault = (index: number, what: string): Error => new Error(`${file}:${index + 1}: ${what}`);
  const lines = text.trimEnd().split(/\r?\n/);
  for (const [index, line] of lines.entries()) {
    if (EXPECTATION.test(line)) {
      const step = steps.at(-1);
      if (!step || statement.length + preamble.length > 0) throw fault(index, 'No statement ends just above this.');
      step.expected.push(line);
    } else if (statement.length === 0 && (line.trim() === '' || line.startsWith('--'))) {
      preamble.push(line);
      const directive = DIRECTIVE.exec(line)?.[1];
      if (directive) directives.add(directive);
      else if (line.startsWith('-- @')) throw fault(index, 'Unknown directive, or one without a reason.');
    } else if (statement.push(line) && line.trimEnd().endsWith(';')) {
      steps.push({
        preamble,
        sql: statement.join('\n').trimEnd().slice(0, -1),
        line: index + 2 - statement.length,
        reasoned: directives.delete('reasoned') || directives.has('reasoned below'),
        differs: directives.delete('differs'),
        embedded: directives.delete('embedded'),
        expected: [],
      });
      [preamble, statement] = [[], []];
    }
  }
  if (statement.length > 0) throw fault(lines.length - 1, 'The last statement has no semicolon.');
  return {
    file,
    dialect: directives.has('dialect postgres') ? 'postgres' : 'spark',
    database: `test_${path.basename(file, '.sql').replace(/\W/g, '_').toLowerCase()}`,
    steps,
    ending: preamble,
  };
}

export function readScript(file: string): Script {
  return parseScript(file, readFileSync(file, 'utf8'));
}

export function formatScript({ steps, ending }: Script): string {
  return [...steps.flatMap((step) => [...step.preamble, `${step.sql};`, ...step.expected]), ...ending, ''].join('\n');
}

/** Scripts name folders by placeholder, so that they read the same on every machine. */
export class Folders {
  constructor(private readonly scratch: string) {}

  fill(sql: string): string {
    return sql.replaceAll('{{fixtures}}', FIXTURES).replaceAll('{{scratch}}', this.scratch);
  }

  hide(line: string): string {
    return line.replaceAll(FIXTURES, '{{fixtures}}').replaceAll(this.scratch, '{{scratch}}');
  }
}

/** The statement without its strings, quoted names, comments and whatever is in brackets. */
function outermostText(sql: string): string {
  let text = sql.replace(/'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`|--.*|\/\*[^]*?\*\//g, ' ');
  while (/\([^()]*\)/.test(text)) text = text.replace(/\([^()]*\)/g, ' ');
  return text.trim();
}

export function isQuery(sql: string): boolean {
  const text = outermostText(sql);
  const starts = sql.trimStart().startsWith('(') || /^(select|with|values|from|table)\b/i.test(text);
  return starts && !/\binsert\s+(into|overwrite)\b/i.test(text);
}

/** A query promises an order only through its outermost ORDER BY. SHOW, DESCRIBE and FETCH always have one. */
export function hasFixedOrder(sql: string): boolean {
  return !isQuery(sql) || /\border\s+by\b/i.test(outermostText(sql));
}
