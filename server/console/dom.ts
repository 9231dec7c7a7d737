/** Makes elements. A string is always text, so nothing that a user or a table holds can become markup. */

export type Child = Node | string | false | undefined;

export function present(children: readonly Child[]): (Node | string)[] {
  return children.filter((child) => child !== false && child !== undefined);
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML' | 'style'>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...present(children));
  return made;
}

export function box(className: string, ...children: readonly Child[]): HTMLDivElement {
  return element('div', { className }, ...children);
}

export function span(className: string, ...children: readonly Child[]): HTMLSpanElement {
  return element('span', { className }, ...children);
}

export function button(label: string, action: () => unknown, className = '', title = ''): HTMLButtonElement {
  return element('button', { type: 'button', className, title, onclick: () => void action() }, label);
}

/** A labelled list of `[value, label]` to choose from. */
export function chooser(label: string, choices: readonly (readonly [string, string])[], value = ''): HTMLSelectElement {
  const options = choices.map(([each, text]) => element('option', { value: each, selected: each === value }, text));
  return element('select', { ariaLabel: label, title: label }, ...options);
}

export function shape(
  tag: string,
  attributes: Readonly<Record<string, string | number>>,
  ...children: readonly Child[]
): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...present(children));
  return made;
}

/** Undefined is for work whose end is not known. */
export function showProgress(bar: HTMLProgressElement, share: number | undefined): void {
  if (share === undefined) bar.removeAttribute('value');
  else bar.value = share;
}
