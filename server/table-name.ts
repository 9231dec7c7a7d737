/** The name that an imported file's table gets by default, on the command line and in the console. */

/** `Sales 2024.csv.gz` gives `sales_2024`. */
export function tableNameFor(fileName: string): string {
  const stem = fileName.replace(/(?:\.(?:csv|tsv|txt|json|jsonl|ndjson|parquet|orc|gz|bz2|zst|snappy))+$/i, '');
  const words = stem
    .normalize()
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join('_') ?? 'imported';
}
