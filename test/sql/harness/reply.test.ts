/** Every script leans on this comparison, so it must notice each kind of difference. */
import { expect, test } from 'vitest';
import { differences, type Failure, type Result, showReply } from './reply.js';
import { formatScript, parseScript } from './script.js';

const result = (type: string, ...values: (string | null)[]): Result => ({
  kind: 'rows',
  columns: [{ name: 'a', type }],
  rows: values.map((value) => [value]),
});

const agree = (a: Result, b: Result, sql = 'SELECT a FROM t'): boolean =>
  differences(sql, showReply(sql, a), b).length === 0;

test('spaces, NULL, types, names and the count of rows all matter', () => {
  expect(agree(result('string', 'x'), result('string', 'x'))).toBe(true);
  expect(agree(result('string', 'x'), result('string', 'x '))).toBe(false);
  expect(agree(result('string', 'NULL'), result('string', null))).toBe(false);
  expect(agree(result('int', '1'), result('bigint', '1'))).toBe(false);
  expect(agree(result('int', '1'), { ...result('int', '1'), columns: [{ name: 'A', type: 'int' }] })).toBe(false);
  expect(agree(result('int', '1', '1'), result('int', '1', '1', '1'))).toBe(false);
  expect(differences('SELECT 1', [], result('int', '1'))).not.toEqual([]);
});

test('only floating-point numbers are compared loosely', () => {
  expect(agree(result('double', '1.0E-7'), result('double', '1.00000000000001e-07'))).toBe(true);
  expect(agree(result('double', '1.0'), result('double', '1.000000001'))).toBe(false);
  expect(agree(result('double', '0.0'), result('double', '-0'))).toBe(false);
  expect(agree(result('decimal(20,19)', '1.0'), result('decimal(20,19)', '1.00000000000001'))).toBe(false);
  expect(agree(result('string', '1.0D'), result('string', '1.00000000000001D'))).toBe(false);
});

test('order matters only under an outermost ORDER BY', () => {
  const [up, down] = [result('int', '1', '2'), result('int', '2', '1')];
  expect(agree(up, down, "SELECT rank() OVER (ORDER BY a) FROM t WHERE b = 'order by'")).toBe(true);
  expect(agree(up, down, 'SELECT a FROM t ORDER BY a')).toBe(false);
});

test('an error matches by condition or SQLSTATE, and a bug of ours never does', () => {
  const failure: Failure = { kind: 'error', condition: 'BAD.KIND', sqlState: '22023', message: '[BAD.KIND] Too big.' };
  const matches = (line: string, reply = failure): boolean => differences('SELECT 1', [line], reply).length === 0;
  expect(['--! BAD', '--! BAD.KIND', '--! 22023 big', '--! ERROR'].filter((line) => !matches(line))).toEqual([]);
  expect(['--! BAD.OTHER', '--! BAD small', '--= a: int = 1'].filter((line) => matches(line))).toEqual([]);
  expect(matches('--! ERROR', { ...failure, sqlState: 'XX000' })).toBe(false);
});

test('a script is written back as it was read', () => {
  const text =
    '-- A note.\nSELECT\n  1;\n--= 1: int = 1\n\n-- @reasoned\nUPDATE t SET a = 1;\nSELECT 2;\n-- The end.\n';
  const script = parseScript('notes.sql', text);
  expect(script.steps.map(({ line, reasoned }) => [line, reasoned])).toEqual([
    [2, false],
    [7, true],
    [8, false],
  ]);
  expect(formatScript(script)).toBe(text);
});
