/** Draws a tree of plan nodes as Spark does, one to a line. */

export interface TextTree {
  readonly label: string;
  readonly children: readonly TextTree[];
}

/** The most items of a list that a line shows. */
const LISTED_ITEMS = 25;

export function node(label: string, ...children: readonly TextTree[]): TextTree {
  return { label, children };
}

export function listOf<T>(items: readonly T[], print: (item: T, index: number) => string): string {
  const shown = items.slice(0, LISTED_ITEMS).map(print);
  return [...shown, ...(items.length > shown.length ? [`... ${items.length - shown.length} more`] : [])].join(', ');
}

/** Joins the parts of a label, leaving out those that are absent. */
export function words(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

export function drawTree(tree: TextTree): string {
  const lines: string[] = [];
  const draw = ({ label, children }: TextTree, branch: string, indent: string): void => {
    lines.push(branch + label.replaceAll('\n', '\\n'));
    children.forEach((child, i) => {
      const isLast = i === children.length - 1;
      draw(child, indent + (isLast ? '+- ' : ':- '), indent + (isLast ? '   ' : ':  '));
    });
  };
  draw(tree, '', '');
  return `${lines.join('\n')}\n`;
}
