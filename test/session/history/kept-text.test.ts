/** What is kept of a statement's text. */
import { expect, test } from 'vitest';
import { keptText } from '../../../src/session/history/kept-text.js';
import { LIMITS } from '../../../src/limits.js';

test.each([
  ["CREATE USER a IDENTIFIED BY 'x'", 'CREATE USER a IDENTIFIED BY …'],
  ["ALTER USER a Password 'x'", 'ALTER USER a Password…'],
  ["OPTIONS (url 'jdbc:mysql://h/db?user=a&password=x')", "OPTIONS (url 'jdbc:mysql://h/db?user=a&password…"],
  ["OPTIONS (url 'jdbc:postgresql://a:x@h/db')", "OPTIONS (url 'jdbc:postgresql://a:…"],
  ["SELECT aes_encrypt(note, 'x')", 'SELECT aes_encrypt…'],
  ["SELECT 'http://h:80/a' AS address", "SELECT 'http://h:80/a' AS address"],
])('%s', (whole, text) => {
  expect(keptText(whole, 100)).toEqual({ text, mayHoldSecret: text !== whole });
});

test('a text is cut at the limit, and a secret past it still counts', () => {
  const longest = 'x'.repeat(LIMITS.keptQueryLength);
  expect(keptText(longest, LIMITS.keptQueryLength).text).toBe(longest);
  expect(keptText(`${longest} password 'x'`, LIMITS.keptQueryLength)).toEqual({
    text: `${longest}…`,
    mayHoldSecret: true,
  });
});
