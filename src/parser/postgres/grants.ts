/** The forms of GRANT and REVOKE that PostgreSQL's grammar lacks: `ON CATALOG c` and `ON DATABASE c.d`. */
import { tokensIfAny } from './library.js';

/** The grammar is shown spaces for the word after ON, and so sees a table. The statement is then read from its own text. */
export function withoutCatalogGrants(text: string): string {
  if (!/\b(?:grant|revoke)\b/i.test(text)) return text;
  const bytes = Buffer.from(text);
  const tokens = tokensIfAny(text);
  const wordAt = (i: number): string => tokens[i]?.text.toLowerCase() ?? ';';
  let opening = '';
  tokens.forEach(({ start, end }, i) => {
    if (wordAt(i - 1) === ';') opening = wordAt(i);
    if (!/^(?:grant|revoke)$/.test(opening) || wordAt(i - 1) !== 'on') return;
    const namesTable = /^(?:to|from|[.,])$/.test(wordAt(i + 1));
    if (/^(?:catalog|database|schema)$/.test(wordAt(i)) && !namesTable) bytes.fill(' ', start, end);
  });
  return bytes.toString();
}
