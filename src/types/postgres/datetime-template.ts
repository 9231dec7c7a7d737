/** Splits a template of `to_char`, `to_date` and `to_timestamp` into its fields and its text. */

/** Longer keywords stand before those that they start with. */
const KEYWORDS =
  'A.D. A.M. AD AM B.C. BC CC DAY DDD DD DY D FF1 FF2 FF3 FF4 FF5 FF6 FX HH24 HH12 HH IDDD ID IW IYYY IYY IY I J MI MM MONTH MON MS OF P.M. PM Q RM SSSSS SSSS SS TZH TZM TZ US WW W Y,YYY YYYY YYY YY Y'.split(
    ' ',
  );
/** These may also be written with one capital. */
const NAMES = ['Day', 'Dy', 'Month', 'Mon'];

export interface TemplateField {
  /** In upper case. */
  readonly keyword: string;
  /** As written, which decides the case of a name. */
  readonly written: string;
  /** FM: no padding. */
  readonly fill: boolean;
  /** `th` or `TH`: an ordinal suffix. */
  readonly ordinal: string | undefined;
}

export type TemplatePart = TemplateField | string;

const spellings = KEYWORDS.flatMap((word) => [
  word,
  ...NAMES.filter((name) => name.toUpperCase() === word),
  word.toLowerCase(),
]);
const PART = new RegExp(
  String.raw`(FM|fm|TM|tm)?(${spellings.join('|').replaceAll('.', '\\.')})(TH|th)?|"((?:[^"\\]|\\.)*)"?|\\(")|(FM|fm)|(.)`,
  'gsu',
);

const MOST_KEPT = 100;
const compiled = new Map<string, readonly TemplatePart[]>();

export function templateParts(template: string): readonly TemplatePart[] {
  let parts = compiled.get(template);
  if (!parts) {
    parts = [...template.matchAll(PART)].map(([, prefix, written, ordinal, quoted, escaped, , character]) =>
      written
        ? { keyword: written.toUpperCase(), written, fill: prefix !== undefined, ordinal }
        : (quoted?.replace(/\\(.)/gs, '$1') ?? escaped ?? character ?? ''),
    );
    if (compiled.size >= MOST_KEPT) compiled.clear();
    compiled.set(template, parts);
  }
  return parts;
}

export const ROMAN_MONTHS = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX', 'X', 'XI', 'XII'];
/** The Julian day of 1970-01-01. */
export const JULIAN_EPOCH = 2_440_588;

/** Monday is 1 and Sunday 7. */
export function isoWeekday(days: number): number {
  return (((days % 7) + 10) % 7) + 1;
}

export function ordinalSuffix(number: number, written: string): string {
  const size = Math.abs(number);
  const suffix = (Math.floor(size / 10) % 10 === 1 ? undefined : [undefined, 'st', 'nd', 'rd'][size % 10]) ?? 'th';
  return written === 'TH' ? suffix.toUpperCase() : suffix;
}
