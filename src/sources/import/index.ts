/** Examines a file that is to become a table with no options given, and gives its columns and rows. */
import type { SourceContext } from '../format.js';
import { signatureOf } from '../lines/compression.js';
import { openSource } from '../open.js';
import { planCsvImport } from './csv.js';
import { planJsonImport } from './json.js';
import { importedText, type ImportPlan, type ImportRequest, wholeScan } from './plan.js';

export type { ImportPlan, ImportRequest } from './plan.js';

export async function planImport(request: ImportRequest, context: SourceContext): Promise<ImportPlan> {
  const format = request.format ?? (await formatOf(request, context));
  if (format === 'csv') return planCsvImport(request, context);
  if (format === 'json') return planJsonImport(request, context);
  const source = await openSource({ kind: 'read', format, paths: [request.path], options: {} }, context);
  return { fields: source.fields, rows: wholeScan(source, context.settings), notes: [] };
}

/** By the first bytes, then by the name, then by the first characters. */
async function formatOf(request: ImportRequest, context: SourceContext): Promise<string> {
  const signature = await signatureOf(request.path);
  if (signature === 'parquet' || signature === 'orc') return signature;
  const extension = /\.(csv|tsv|json|parquet|orc)(?:\.\w+)?$|\.(?:ndjson|jsonl)\b/i.exec(request.path);
  if (extension) return (extension[1] ?? 'json').toLowerCase().replace('tsv', 'csv');
  for await (const text of importedText(request, 'Checking', context))
    return /^\s*(?:\[\s*)?\{/.test(text) ? 'json' : 'csv';
  return 'csv';
}
