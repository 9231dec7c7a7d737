/** A quick chart of one numeric column against another column. */
import type { ColumnSummary, TextResult } from '../http/api.js';
import { isNumeric } from '../http/sql/csv-text.js';
import { box, chooser, shape, span } from './dom.js';
import { guidance } from './messages.js';
import { counted, shortened } from './wording.js';

const MOST_BARS = 200;
const MARGIN = { top: 14, right: 20, bottom: 30, left: 54 };
const LABEL_CHARACTER_WIDTH = 6.6;
const NARROWEST_LABEL = 56;
/** A line with more points than this has no dots. */
const MOST_DOTS = 80;

interface Point {
  readonly label: string;
  /** Its place along the axis: a number, a time or its row. */
  readonly x: number;
  readonly y: number;
  readonly tip: string;
}

/** The plot's edges, and the height of a value within them. */
interface Frame {
  readonly left: number;
  readonly width: number;
  readonly labelLine: number;
  y(value: number): number;
}

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const isTime = (column: ColumnSummary | undefined): boolean => /^(?:date|timestamp)/.test(column?.type ?? '');

export function canChart({ columns, rows }: TextResult): boolean {
  return rows.length > 0 && columns.some(isNumeric);
}

export function chart(result: TextResult): HTMLElement {
  const { columns, rows } = result;
  const all = columns.map(({ name }, i) => [String(i), name] as const);
  const numeric = all.filter((_, i) => columns[i] && isNumeric(columns[i]));
  const firstAxis = Math.max(
    columns.findIndex((column) => !isNumeric(column)),
    0,
  );
  const across = chooser('Across', all, String(firstAxis));
  const up = chooser('Value', numeric, numeric.at(-1)?.[0]);
  const kind = chooser(
    'Kind of chart',
    [
      ['bars', 'Bars'],
      ['line', 'Line'],
    ],
    isTime(columns[firstAxis]) ? 'line' : 'bars',
  );
  const [note, canvas] = [span('muted'), box('canvas')];
  const draw = (): void => {
    const isLine = kind.value === 'line';
    const points = pointsOf(result, Number(across.value), Number(up.value)).slice(0, isLine ? undefined : MOST_BARS);
    note.textContent = points.length < rows.length ? `${points.length} of ${counted(rows.length, 'row')}` : '';
    canvas.replaceChildren(
      points.length === 0
        ? guidance('Nothing to draw', 'The column has no finite values.')
        : plot(points, isLine, canvas),
    );
  };
  across.onchange = up.onchange = kind.onchange = draw;
  new ResizeObserver(draw).observe(canvas);
  return box('chart', box('controls', kind, up, span('muted', 'by'), across, note), canvas);
}

function pointsOf({ columns, rows }: TextResult, across: number, up: number): Point[] {
  const column = columns[across];
  const place = (label: string, row: number): number => {
    if (isTime(column)) return Date.parse(label.includes(' ') ? `${label.replace(' ', 'T')}Z` : label);
    return column && isNumeric(column) ? Number(label) : row;
  };
  return rows
    .map((row, i) => {
      const label = row[across] ?? 'NULL';
      return { label, x: place(label, i), y: Number(row[up] ?? NaN), tip: `${label}: ${row[up]}` };
    })
    .filter(({ y }) => Number.isFinite(y));
}

function plot(points: readonly Point[], isLine: boolean, { clientWidth, clientHeight }: HTMLElement): SVGElement {
  const ticks = ticksFor(points.map(({ y }) => y));
  const [least = 0, most = 1] = [ticks[0], ticks.at(-1)];
  const bottom = clientHeight - MARGIN.bottom;
  const frame: Frame = {
    left: MARGIN.left,
    width: Math.max(clientWidth - MARGIN.left - MARGIN.right, 1),
    labelLine: bottom + 19,
    y: (value) => bottom - ((value - least) / (most - least)) * (bottom - MARGIN.top),
  };
  const rules = ticks.flatMap((tick) => [
    shape('line', {
      class: tick === 0 ? 'zero' : 'rule',
      x1: frame.left,
      x2: frame.left + frame.width,
      y1: frame.y(tick),
      y2: frame.y(tick),
    }),
    shape('text', { x: frame.left - 8, y: frame.y(tick) + 4, 'text-anchor': 'end' }, compact.format(tick)),
  ]);
  return shape('svg', { role: 'img', 'aria-label': 'Chart' }, ...rules, ...(isLine ? line : bars)(points, frame));
}

/** Round values that span zero and all of the values. */
function ticksFor(values: readonly number[]): number[] {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = most / 5 - least / 5 || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each >= rough) ?? rough;
  const first = Math.floor(least / step);
  return Array.from({ length: Math.max(Math.ceil(most / step) - first, 1) + 1 }, (_, i) => (first + i) * step);
}

function bars(points: readonly Point[], frame: Frame): SVGElement[] {
  const slot = frame.width / points.length;
  const width = Math.min(slot * 0.72, 64);
  const labelEvery = Math.ceil(NARROWEST_LABEL / slot);
  return points.flatMap(({ label, y, tip }, i) => {
    const middle = frame.left + slot * (i + 0.5);
    const extent = { y: frame.y(Math.max(y, 0)), height: Math.abs(frame.y(y) - frame.y(0)) };
    const bar = shape(
      'rect',
      { class: 'bar', x: middle - width / 2, width, rx: 2, ...extent },
      shape('title', {}, tip),
    );
    return i % labelEvery === 0 ? [bar, axisLabel(label, middle, slot * labelEvery, frame)] : [bar];
  });
}

function line(unordered: readonly Point[], frame: Frame): SVGElement[] {
  const points = unordered.filter(({ x }) => Number.isFinite(x)).sort((a, b) => a.x - b.x);
  const [first = 0, last = 0] = [points[0]?.x, points.at(-1)?.x];
  const inset = NARROWEST_LABEL / 2;
  const across = ({ x }: Point): number =>
    frame.left + inset + (frame.width - 2 * inset) * (last === first ? 0.5 : (x - first) / (last - first));
  const room = Math.min(Math.max(...points.map(({ label }) => label.length)) + 3, 22) * LABEL_CHARACTER_WIDTH;
  const shapes = [
    shape('polyline', {
      class: 'line',
      points: points.map((point) => `${across(point)},${frame.y(point.y)}`).join(' '),
    }),
  ];
  let labelledAt = -Infinity;
  for (const point of points) {
    const dot = {
      class: points.length > MOST_DOTS ? 'dot unseen' : 'dot',
      cx: across(point),
      cy: frame.y(point.y),
      r: 3.5,
    };
    shapes.push(shape('circle', dot, shape('title', {}, point.tip)));
    if (dot.cx - labelledAt >= room) shapes.push(axisLabel(point.label, (labelledAt = dot.cx), room, frame));
  }
  return shapes;
}

function axisLabel(text: string, x: number, room: number, { labelLine }: Frame): SVGElement {
  return shape(
    'text',
    { x, y: labelLine, 'text-anchor': 'middle' },
    shortened(text, Math.floor(room / LABEL_CHARACTER_WIDTH)),
  );
}
