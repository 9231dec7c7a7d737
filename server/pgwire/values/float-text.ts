/** Floats as PostgreSQL writes them: with the fewest digits that give the same value back. The kernel writes most of them. */

/** The decimal digits that a type always keeps. From that power of ten on, PostgreSQL writes an exponent. */
export const SAFE_DIGITS = { float: 6, double: 15 } as const;
const SMALLEST_NORMAL_FLOAT = 2 ** -126;

export function doubleText(value: number): string {
  return notation(value, value.toExponential(), SAFE_DIGITS.double);
}

export function floatText(value: number): string {
  let digits = Math.abs(value) < SMALLEST_NORMAL_FLOAT ? 1 : SAFE_DIGITS.float;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return notation(value, significant(value, digits), SAFE_DIGITS.float);
}

/** A float rounded to so many digits, as when `extra_float_digits` is zero or less. */
export function roundedText(value: number, digits: number): string {
  return notation(value, significant(value, digits), digits);
}

/** With an exponent and no trailing zeros. An exact half rounds to the even digit, where JavaScript would round up. */
function significant(value: number, digits: number): string {
  const mayBeHalf = /[02468]\.?5e/.test(value.toExponential(digits));
  const half = mayBeHalf ? /^(.*)50{20}(e.*)$/.exec(value.toExponential(digits + 20)) : null;
  return (half?.slice(1).join('') ?? value.toExponential(digits - 1)).replace(/\.?0*e/, 'e');
}

function notation(value: number, scientific: string, firstExponent: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const exponent = Number(scientific.slice(scientific.indexOf('e') + 1));
  if (exponent >= -4 && exponent < firstExponent) return String(Number(scientific));
  return scientific.replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`);
}
