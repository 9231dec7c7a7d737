/** Makes a table of a file that is dropped on the page or chosen. */
import type { ImportSummary } from '../http/api.js';
import { tableNameFor } from '../table-name.js';
import { type Client, failureOf } from './client.js';
import { box, button, chooser, element, span } from './dom.js';
import { failureView } from './messages.js';
import { counted, quoted } from './wording.js';

export function acceptDrops(onFile: (file: File) => void): void {
  const showTarget = (event: DragEvent, isOver: boolean): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', isOver);
  };
  addEventListener('dragover', (event) => showTarget(event, true));
  addEventListener('dragleave', (event) => showTarget(event, event.relatedTarget !== null));
  addEventListener('drop', (event) => {
    showTarget(event, false);
    const file = event.dataTransfer?.files[0];
    if (file) onFile(file);
  });
}

export function chooseFile(onFile: (file: File) => void): void {
  const input = element('input', { type: 'file' });
  input.onchange = () => input.files?.[0] && onFile(input.files[0]);
  input.click();
}

/** `onImported` gets the parts of the new table's name. Closing the dialog stops an import. */
export function openImportDialog(client: Client, file: File, onImported: (table: readonly string[]) => void): void {
  const name = element('input', { value: tableNameFor(file.name), required: true, name: 'table' });
  const replace = element('input', { type: 'checkbox', name: 'replace', value: 'true' });
  const submit = element('button', { className: 'primary' }, 'Import');
  const outcome = box('');
  const close = button('Close', () => dialog.close());
  const fields = element(
    'fieldset',
    {},
    element('label', {}, 'Table', name),
    element('label', { className: 'check' }, replace, 'Replace a table of that name'),
    readingOptions(),
  );
  const form = element(
    'form',
    {},
    element('h2', {}, `Import ${file.name}`),
    fields,
    outcome,
    box('actions', close, submit),
  );
  const dialog = element('dialog', {}, form);
  const closed = new AbortController();
  const send = async (): Promise<void> => {
    const table = name.value.trim().split('.');
    const given = [...new FormData(form)].filter((entry): entry is [string, string] => entry[1] !== '');
    const options = { ...Object.fromEntries(given), table: table.map((part) => quoted(part, 'spark')).join('.') };
    submit.disabled = true;
    outcome.replaceChildren(element('progress', { ariaLabel: 'Importing' }));
    try {
      outcome.replaceChildren(report(await client.import(file, options, closed.signal)));
      fields.hidden = submit.hidden = true;
      close.focus();
      onImported(table);
    } catch (thrown) {
      outcome.replaceChildren(failureView(failureOf(thrown)));
      submit.disabled = false;
    }
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    void send();
  };
  dialog.onclose = () => {
    closed.abort();
    dialog.remove();
  };
  document.body.append(dialog);
  dialog.showModal();
}

/** They are needed only for a file that can be read in two ways. */
function readingOptions(): HTMLElement {
  const choice = (label: string, name: string, ...choices: (readonly [string, string])[]): HTMLElement =>
    element('label', {}, label, Object.assign(chooser(label, [['', 'Detect'], ...choices]), { name }));
  const entry = (label: string, name: string): HTMLElement =>
    element('label', {}, label, element('input', { name, placeholder: 'Detect' }));
  return element(
    'details',
    {},
    element('summary', {}, 'How the file is written'),
    box(
      'options',
      choice('Numbers', 'decimal', ['point', '1,234.5'], ['comma', '1.234,5']),
      choice('Dates', 'dateOrder', ['dmy', 'Day first'], ['mdy', 'Month first']),
      choice('Separator', 'separator', [',', 'Comma'], [';', 'Semicolon'], ['\t', 'Tab'], ['|', 'Bar']),
      choice('Format', 'format', ['csv', 'CSV'], ['json', 'JSON'], ['parquet', 'Parquet'], ['orc', 'ORC']),
      entry('Line of the names (0 for none)', 'header'),
      entry('Encoding', 'encoding'),
    ),
  );
}

function report({ rowCount, columns, notes }: ImportSummary): HTMLElement {
  return box(
    'report',
    element('strong', {}, `Imported ${counted(rowCount, 'row')}`),
    box('columns', ...columns.map(({ name, type }) => span('chip', name, span('type', type)))),
    ...notes.map((note) => element('p', { className: 'muted' }, note)),
  );
}
