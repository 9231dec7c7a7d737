/** A result as a table. Rows are added as it is scrolled. */
import type { TextResult } from '../http/api.js';
import { isNumeric } from '../http/sql/csv-text.js';
import { box, element, span } from './dom.js';
import { shortened } from './wording.js';

const ROWS_AT_A_TIME = 100;
const LONGEST_CELL = 10_000;

export function resultGrid({ columns, rows }: TextResult): HTMLElement {
  const alignments = columns.map((column) => (isNumeric(column) ? 'number' : ''));
  const headings = columns.map(({ name, type }, i) =>
    element('th', { className: alignments[i], title: `${name}: ${type}` }, span('name', name), span('type', type)),
  );
  const cell = (text: string | null, i: number): HTMLElement =>
    element('td', { className: alignments[i] }, text === null ? span('null', 'NULL') : shortened(text, LONGEST_CELL));
  const body = element('tbody');
  const addRows = (): void => {
    const first = body.childElementCount;
    const next = rows.slice(first, first + ROWS_AT_A_TIME);
    body.append(...next.map((row, i) => element('tr', {}, element('th', {}, String(first + i + 1)), ...row.map(cell))));
  };
  const table = element('table', {}, element('thead', {}, element('tr', {}, element('th'), ...headings)), body);
  const grid = box(rows.length === 1 && columns.length === 1 ? 'grid single' : 'grid', table);
  grid.tabIndex = 0;
  grid.onscroll = () => {
    if (grid.scrollTop + 2 * grid.clientHeight > grid.scrollHeight) addRows();
  };
  body.ondblclick = ({ target }) => target instanceof HTMLTableCellElement && target.classList.toggle('whole');
  addRows();
  return grid;
}
