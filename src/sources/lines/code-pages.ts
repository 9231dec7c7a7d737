/** Tells the encodings that spreadsheets save in apart, from bytes that are not UTF-8. */

/** From a byte-order mark or, for UTF-16 without one, from the zero bytes of ASCII characters. */
export function wideEncoding(head: Buffer): string | undefined {
  const mark = head.toString('hex', 0, 4);
  if (mark === 'fffe0000') return 'UTF-32LE';
  if (mark === '0000feff') return 'UTF-32BE';
  if (mark.startsWith('fffe')) return 'UTF-16LE';
  if (mark.startsWith('feff')) return 'UTF-16BE';
  const sample = head.subarray(0, 4096);
  const zeros = (parity: number): number => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (sample.length < 4 || Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) * 4 > Math.max(even, odd)) {
    return undefined;
  }
  return odd > even ? 'UTF-16LE' : 'UTF-16BE';
}

/** The share of a text's characters beyond ASCII that are in the pattern's matches. */
function share(text: string, pattern: RegExp): number {
  const covered = [...text.matchAll(pattern)].reduce((sum, [match]) => sum + match.length, 0);
  return covered / text.replace(/[\0-\x7f]+/g, '').length;
}

/** The share of two-byte characters whose bytes pass the test. `text` has one character for each byte. */
function pairShare(text: string, pair: RegExp, common: RegExp): number {
  const pairs = text.match(pair) ?? [];
  return pairs.filter((each) => common.test(each)).length / pairs.length;
}

const MOST = 0.8;
const FEW = 0.05;

/**
 * Any bytes are some text in some code page, so a code page is only chosen where the text looks like its language:
 * words of everyday Hangul, or of kana and everyday kanji, or Latin words with an accent here and there.
 */
export function legacyEncoding(bytes: Buffer, decode: (bytes: Buffer, encoding: string) => string): string | undefined {
  const raw = bytes.toString('latin1');
  const decoded = (encoding: string): string | undefined => {
    const text = decode(bytes, encoding);
    // The bytes may end in the middle of a character.
    return text.slice(0, -1).includes('\ufffd') ? undefined : text;
  };
  const korean = decoded('CP949');
  const everydayHangul = pairShare(raw, /[\x81-\xfe]./gs, /^[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]/);
  // Chinese in GBK has the same bytes, and many of those that Korean keeps for its rare hanja.
  const hanja = pairShare(raw, /[\x81-\xfe]./gs, /^[\xc9-\xfe]/);
  if (korean !== undefined && everydayHangul >= MOST && hanja <= FEW) return 'CP949';

  const japanese = decoded('Shift_JIS');
  const everydayKanji = pairShare(raw, /[\x81-\x9f\xe0-\xfc]./gs, /^[\x81-\x98]/);
  const isJapanese = (text: string): boolean =>
    everydayKanji >= MOST && share(text, /[^\0-\x7f]{2,}|(?<![A-Za-z])[^\0-\x7f](?![A-Za-z])/g) >= MOST;
  if (japanese !== undefined && isJapanese(japanese)) return 'Shift_JIS';

  const western = decoded('windows-1252');
  const isWestern = (text: string): boolean => share(text, /(?<![^\0-\x7f])[^\0-\x7f]{1,3}(?![^\0-\x7f])/g) >= MOST;
  return western !== undefined && isWestern(western) ? 'windows-1252' : undefined;
}
