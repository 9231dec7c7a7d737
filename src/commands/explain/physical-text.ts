/** Prints the operators that an engine runs. */
import type { PhysicalOperator } from '../../engine/engine.js';
import { drawTree, type TextTree, words } from '../../plan/print/tree.js';

export function physicalText(root: PhysicalOperator): string {
  const tree = ({ name, details, measured, inputs }: PhysicalOperator): TextTree => ({
    label: words(
      name,
      details.map(([label, text]) => `${label}: ${text}`).join(', '),
      measured && `(rows=${measured.rows}, time=${measured.milliseconds.toFixed(2)} ms)`,
    ),
    children: inputs.map(tree),
  });
  return drawTree(tree(root));
}

/** An outline of numbered operators, inputs first, and then a paragraph on each. */
export function formattedPhysicalText(root: PhysicalOperator): string {
  const paragraphs: string[] = [];
  const tree = ({ name, details, inputs }: PhysicalOperator): TextTree => {
    const children = inputs.map(tree);
    const number = paragraphs.length + 1;
    paragraphs.push([`(${number}) ${name}`, ...details.map(([label, text]) => `${label}: ${text}`), ''].join('\n'));
    return { label: `${name} (${number})`, children };
  };
  return `${drawTree(tree(root))}\n\n${paragraphs.join('\n')}`;
}
