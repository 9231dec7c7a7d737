/** Failed logins hold up the next ones, on a clock of the test's own. */
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LoginTurns } from '../../../server/http/login-turns.js';
import { LIMITS } from '../../../src/limits.js';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

test('guesses that are sent together are checked ever more slowly, and hold up nobody else', async () => {
  const turns = new LoginTurns();
  const checkedAt: number[] = [];
  for (let i = 0; i < 7; i++) void turns.attempt('ann', async () => checkedAt.push(Date.now()) < 0);
  expect(await turns.attempt('bo', async () => true)).toBe('accepted');
  await vi.runAllTimersAsync();
  expect(checkedAt).toEqual([0, 250, 750, 1750, 3750, 7750, 11_750]);
});

test('only so many wait behind a failure', async () => {
  const turns = new LoginTurns();
  const attempts = [turns.attempt('ann', async () => false)];
  await vi.advanceTimersByTimeAsync(1);
  for (let i = 0; i < LIMITS.waitingLogins; i++) attempts.push(turns.attempt('ann', async () => true));
  await vi.runAllTimersAsync();
  expect(await Promise.all(attempts)).toEqual([
    'refused',
    ...Array(LIMITS.waitingLogins - 1).fill('accepted'),
    'crowded',
  ]);
});
