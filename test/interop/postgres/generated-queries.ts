/** Seeded data, and queries of the shapes that BI tools write over it. */

type Kind = 'integer' | 'numeric' | 'double' | 'text' | 'date' | 'timestamp' | 'boolean';

/** `{kind}` stands for another expression of that kind. No form can fail or overflow on the data. */
const FORMS: Record<Kind, readonly string[]> = {
  integer: [
    '({integer} + {integer})',
    '({integer} * 3)',
    '({integer} / NULLIF({integer}, 0))',
    '({integer} % 7)',
    'ABS({integer})',
    'LENGTH({text})',
    "STRPOS({text}, 'a')",
    '({date} - {date})',
    'CAST(EXTRACT(MONTH FROM {date}) AS integer)',
    'CAST(EXTRACT(DOW FROM {timestamp}) AS integer)',
    'CAST(price AS integer)',
  ],
  numeric: [
    '({numeric} + {integer})',
    '({numeric} * 1.5)',
    'ROUND(price / 7, 2)',
    'TRUNC({numeric}, 1)',
    'FLOOR({numeric})',
    'CAST({integer} AS decimal)',
    'EXTRACT(WEEK FROM {date})',
  ],
  double: [
    '({double} * {integer})',
    '({double} / 4)',
    'CAST({numeric} AS double precision)',
    'ABS({double})',
    "DATE_PART('hour', {timestamp})",
    'FLOOR(weight)',
  ],
  text: [
    'UPPER({text})',
    "({text} || '-' || {integer})",
    'CONCAT({text}, {text})',
    'SUBSTRING({text} FROM 2 FOR 3)',
    'LEFT({text}, -1)',
    'TRIM({text})',
    "REPLACE({text}, 'a', '')",
    "SPLIT_PART({text}, ' ', 1)",
    "REGEXP_REPLACE({text}, '[aeiou]', '_')",
    "TO_CHAR({timestamp}, 'YYYY-MM')",
    'TO_CHAR({date}, \'IYYY"W"IW Dy\')',
    'CAST({date} AS text)',
  ],
  date: [
    'CAST({timestamp} AS date)',
    '({date} + 10)',
    "CAST(DATE_TRUNC('month', {date}) AS date)",
    "CAST(DATE_TRUNC('week', {timestamp}) AS date)",
  ],
  timestamp: [
    "DATE_TRUNC('day', {timestamp})",
    "({timestamp} + INTERVAL '1 month')",
    "({date} + units * INTERVAL '1 HOUR')",
    "(logged AT TIME ZONE 'Europe/Lisbon')",
    'CAST(logged AS timestamp)',
  ],
  boolean: [
    '({integer} > {integer})',
    '({numeric} <= {numeric})',
    "({text} LIKE '%a%')",
    "({text} ILIKE 'b%')",
    "({text} IN ('Alder', 'birch', ''))",
    "({text} ~ '[0-9]$')",
    "({date} BETWEEN '2031-02-01' AND '2031-09-30')",
    "(logged >= '2031-06-01T00:00:00Z')",
    '({timestamp} IS NULL)',
    '({boolean} AND {boolean})',
    '({boolean} OR {boolean})',
    '(NOT {boolean})',
    '({integer} IS DISTINCT FROM {integer})',
  ],
};

const LEAVES: Record<Kind, readonly string[]> = {
  integer: ['units', 'id', '5'],
  numeric: ['price', '2.25'],
  double: ['weight'],
  text: ['"Wood"', 'note'],
  date: ['cut', "DATE '2031-05-31'"],
  timestamp: ['sawn'],
  boolean: ['dry'],
};

const MEASURES = [
  'COUNT(*)',
  'COUNT(DISTINCT {text})',
  'SUM({integer})',
  'SUM({numeric})',
  'SUM({double})',
  'AVG({integer})',
  'AVG({numeric})',
  'MIN({date})',
  'MAX({text})',
  'SUM(price) / NULLIF(SUM(units), 0)',
  'COUNT(*) FILTER (WHERE {boolean})',
  'BOOL_OR({boolean})',
  'PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY {integer})',
];

export class Generator {
  constructor(private state: number) {}

  private below(bound: number): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return this.state % bound;
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  private fill(form: string, depth: number): string {
    return form.replace(/\{(\w+)\}/g, (_, kind) => this.expression(kind, depth));
  }

  private expression(kind: Kind, depth: number): string {
    if (depth === 0 || this.below(5) === 0) return this.pick(LEAVES[kind]);
    const general = [`COALESCE({${kind}}, {${kind}})`, `CASE WHEN {boolean} THEN {${kind}} ELSE {${kind}} END`];
    return this.fill(this.pick([...FORMS[kind], ...general]), depth - 1);
  }

  /** It starts from a column, as a bare constant in GROUP BY would be a position. */
  private dimension(): string {
    const kind = this.pick(['integer', 'numeric', 'text', 'date', 'timestamp', 'boolean'] as const);
    return `COALESCE(${this.expression(kind, 2)}, ${LEAVES[kind][0]})`;
  }

  tableStatements(rows: number): string[] {
    const moment = () => new Date(Date.UTC(2031, 0, 1) + this.below(365 * 24 * 60) * 60_000).toISOString();
    const cells = [
      () => `'${this.pick(['Alder', 'birch', 'Bay laurel', 'ash 2', ''])}'`,
      () => `'${this.pick([' dry ', 'a_b', '100%', 'back\\slash'])}'`,
      () => this.below(40) - 10,
      () => (this.below(100_000) - 20_000) / 100,
      () => (this.below(4000) - 500) / 8,
      () => this.below(2) === 0,
      () => `'${moment().slice(0, 10)}'`,
      () => `'${moment().slice(0, 19)}'`,
      () => `'${moment()}'`,
    ];
    const row = (id: number) => `(${id}, ${cells.map((cell) => (this.below(8) === 0 ? 'NULL' : cell())).join(', ')})`;
    return [
      'CREATE TABLE timber (id integer, "Wood" text, note text, units smallint, price numeric(9,2), weight double precision, dry boolean, cut date, sawn timestamp, logged timestamptz)',
      `INSERT INTO timber VALUES ${Array.from({ length: rows }, (_, id) => row(id)).join(', ')}`,
    ];
  }

  query(): string {
    const from = `FROM timber WHERE ${this.expression('boolean', 2)}`;
    const direction = this.pick(['', ' DESC', ' ASC NULLS FIRST']);
    const measure = () => this.fill(this.pick(MEASURES), 2);
    return this.pick([
      () =>
        `SELECT ${this.dimension()}, ${measure()}, ${measure()} AS m ${from} GROUP BY 1 ORDER BY 1${direction} LIMIT 50`,
      () => `SELECT ${measure()}, ${measure()} ${from}`,
      () =>
        `SELECT id, ${this.dimension()} AS d, ${this.expression('double', 3)} AS e ${from} ORDER BY d${direction}, id LIMIT 20 OFFSET 3`,
      () =>
        `SELECT "_".d, SUM("_".n) OVER (ORDER BY "_".d${direction}) FROM (SELECT ${this.dimension()} AS d, COUNT(*) AS n ${from} GROUP BY 1) "_" ORDER BY 1`,
      () => `SELECT DISTINCT ${this.dimension()} ${from} ORDER BY 1${direction}`,
    ])();
  }
}
