/** How much of a statement's text may be kept and shown. */

/** The words that a secret may follow: an option or setting that names one, a cipher's call, or `//user:` in an address. */
const BEFORE_SECRET =
  /password|pwd|secret|access[._]?key|token\W|aes_(?:en|de)crypt|\/\/[^\s/:@]{0,255}:(?=[^\s@]{0,255}@)/i;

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
