/** PostgreSQL's COPY, with options in its present syntax or its old one. */
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { CopyOption, Statement } from '../../plan/unresolved/statement.js';
import { dottedName, foldedName, identifierList } from './names.js';
import { query } from './queries.js';
import type { Tokens } from './tokens.js';

function columnNames(tokens: Tokens): string | readonly string[] {
  return tokens.accept('*') ? '*' : tokens.list(foldedName);
}

function scalarValue(tokens: Tokens): string {
  const { kind } = tokens.current;
  return kind === 'string' || kind === 'integer' || tokens.at('*') ? tokens.next().value : foldedName(tokens);
}

function option(tokens: Tokens): CopyOption {
  const { start } = tokens;
  const name = foldedName(tokens);
  if (tokens.at(',') || tokens.at(')')) return { name, span: tokens.spanFrom(start) };
  const value = tokens.at('(') ? tokens.bracketedList(scalarValue) : scalarValue(tokens);
  return { name, value, span: tokens.spanFrom(start) };
}

function oldOption(tokens: Tokens): CopyOption {
  if (tokens.accept('FORCE', 'QUOTE')) return { name: 'force_quote', value: columnNames(tokens) };
  if (tokens.accept('FORCE', 'NOT', 'NULL')) return { name: 'force_not_null', value: columnNames(tokens) };
  if (tokens.accept('FORCE', 'NULL')) return { name: 'force_null', value: columnNames(tokens) };
  if (tokens.at('WHERE')) throw tokens.unsupported('COPY with WHERE');
  const word = tokens.expectOne(
    'BINARY',
    'CSV',
    'HEADER',
    'FREEZE',
    'DELIMITER',
    'NULL',
    'QUOTE',
    'ESCAPE',
    'ENCODING',
  );
  const name = word.toLowerCase();
  if (word === 'BINARY' || word === 'CSV') return { name: 'format', value: name };
  if (word === 'HEADER' || word === 'FREEZE') return { name };
  tokens.accept('AS');
  if (tokens.current.kind !== 'string') throw tokens.unexpected('a string');
  return { name, value: tokens.next().value };
}

/** Goes on from FROM or TO. */
function streamOptions(tokens: Tokens): CopyOption[] {
  if (!tokens.acceptOne('STDIN', 'STDOUT')) {
    if (tokens.current.kind !== 'string' && !tokens.at('PROGRAM')) throw tokens.unexpected('STDIN or STDOUT');
    throw tokens
      .unsupported('COPY with a file or program on the server')
      .withHint("Use psql's \\copy, or STDIN or STDOUT.");
  }
  tokens.accept('WITH');
  const options = tokens.at('(') ? tokens.bracketedList(option) : [];
  if (options.length > 0 && !tokens.at('WHERE')) return options;
  while (!tokens.atEnd) {
    const { start } = tokens;
    options.push({ ...oldOption(tokens), span: tokens.spanFrom(start) });
  }
  return options;
}

/** Goes on from the word COPY. */
export function copy(tokens: Tokens): Statement {
  if (tokens.at('(')) {
    const source = tokens.bracketed(query);
    tokens.expect('TO');
    return { kind: 'copy-to', query: source, options: streamOptions(tokens) };
  }
  const binary = !['FROM', 'TO', '(', '.'].includes(tokens.peek(1).key) && tokens.accept('BINARY');
  const { start } = tokens;
  const table = dottedName(tokens);
  const columns = tokens.at('(') ? identifierList(tokens) : undefined;
  const span = tokens.spanFrom(start);
  const direction = tokens.expectOne('FROM', 'TO');
  const options = [...(binary ? [{ name: 'format', value: 'binary' }] : []), ...streamOptions(tokens)];
  if (direction === 'FROM') return { kind: 'copy-from', table, columns, options };
  const items = columns?.map((name): Expression => ({ kind: 'column', name: [name], span }));
  const input: Relation = { kind: 'table', name: table, span };
  return { kind: 'copy-to', query: items ? { kind: 'select', input, items, span } : input, options };
}
