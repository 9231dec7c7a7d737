/** What stands in a pane in place of a result: a failure, or a word of guidance. */
import type { Failure } from '../http/api.js';
import { box, type Child, element } from './dom.js';

export function failureView({ message, condition, sqlState, hint, detail }: Failure): HTMLElement {
  const heading = condition && element('code', {}, `${condition} · ${sqlState}`);
  const more = [hint, detail].map((text) => text && element('p', { className: 'muted' }, text));
  return element('div', { className: 'failure', role: 'alert' }, heading, element('p', {}, message), ...more);
}

export function guidance(title: string, ...text: readonly Child[]): HTMLElement {
  return box('guidance', element('strong', {}, title), element('p', {}, ...text));
}
