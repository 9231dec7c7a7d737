/** How much of a statement's text may be kept and shown. */

/** What a secret may follow. */
const BEFORE_SECRET = new RegExp(
  [
    /password|pwd|secret|access[._]?key|token\W|aes_(?:en|de)crypt/,
    // Any string in a statement on a user, since the word before it may be misspelt.
    /(?:create|alter)\s+(?:user|role)\s[^'"$]{0,255}?(?:password|(?=['"$]))/,
    // The user's name in an address.
    /\/\/[^\s/:@]{0,255}:(?=[^\s@]{0,255}@)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);

export interface KeptText {
  readonly text: string;
  /** Whether the statement may hold a secret, which its plan and its errors could then repeat. */
  readonly mayHoldSecret: boolean;
}

/** The text is cut at `length`, or sooner where a secret may follow. */
export function keptText(whole: string, length: number): KeptText {
  const secret = BEFORE_SECRET.exec(whole);
  const end = Math.min(length, secret ? secret.index + secret[0].length : Infinity);
  // A copy, since a slice would keep all of a client's message in memory.
  const start = Buffer.from(whole.slice(0, end)).toString();
  return { text: end < whole.length ? `${start}…` : start, mayHoldSecret: secret !== null };
}

/** The same, and free for a text that was also the last, as it is throughout a batch. */
export function rememberingKeptText(length: number): (whole: string) => KeptText {
  let last = keptText('', length);
  // Only a text that was kept whole can equal the next, so no secret is remembered.
  return (whole) => (whole === last.text && !whole.endsWith('…') ? last : (last = keptText(whole, length)));
}
