/** The server's log: one JSON object to a line, on standard error. No statement's text is written to it. */

export type Level = 'info' | 'warning' | 'error';

export type Fields = Readonly<Record<string, string | number | undefined>>;

export type Log = (level: Level, event: string, fields?: Fields) => void;

/** The password of an address, and whatever follows the word `password` on its line. */
const SECRET = /(:\/\/[^\s/:@]*:)\S*(?=@)|(\b(?:password|pwd)\b["']?\s*[=:]?\s*)\S.*/gi;

/** An unforeseen error may quote anything that a statement held. */
export function logLine(level: Level, event: string, fields: Fields = {}): string {
  return JSON.stringify({ time: new Date(), level, event, ...fields }, (_, value: unknown) =>
    typeof value === 'string' ? value.replace(SECRET, '$1$2***') : value,
  );
}

export const LEVELS: readonly Level[] = ['info', 'warning', 'error'];

/** It leaves out what is less severe than `least`. */
export function logFrom(least: Level): Log {
  return (level, event, fields) => {
    if (LEVELS.indexOf(level) >= LEVELS.indexOf(least)) console.error(logLine(level, event, fields));
  };
}
