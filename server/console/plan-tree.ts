/** A plan drawn as a tree, with the result at the top. Where it was measured, a step shows its share of the time. */
import type { PlanNode } from '../http/api.js';
import { box, element, span } from './dom.js';
import { counted, duration } from './wording.js';

/** A step that takes this share of the time stands out. */
const COSTLY_SHARE = 0.3;

export function planTree(root: PlanNode): HTMLElement {
  return box('plan', element('ul', {}, branch(root, totalTime(root))));
}

function totalTime({ milliseconds = 0, inputs }: PlanNode): number {
  return inputs.reduce((sum, input) => sum + totalTime(input), milliseconds);
}

function branch({ name, details, rows, milliseconds, inputs }: PlanNode, total: number): HTMLElement {
  const share = total > 0 ? (milliseconds ?? 0) / total : 0;
  const step = box(
    share >= COSTLY_SHARE ? 'step costly' : 'step',
    box(
      'heading',
      element('strong', {}, name.replace('spark_catalog.', '')),
      rows !== undefined && span('figures', `${counted(rows, 'row')} · ${duration(milliseconds ?? 0)}`),
    ),
    ...details.filter((text) => !text.endsWith(': []')).map((text) => element('code', { title: text }, text)),
    rows !== undefined && element('progress', { value: share, title: `${Math.round(share * 100)}% of the time` }),
  );
  return element(
    'li',
    {},
    step,
    inputs.length > 0 && element('ul', {}, ...inputs.map((input) => branch(input, total))),
  );
}
