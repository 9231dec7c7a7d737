// Runs JavaScript functions over rows, streams a result, and hands one over as an Arrow table.
import { fileURLToPath } from 'node:url';
import { functions as F, SparkSession } from 'flintwire';

const file = process.argv[2] ?? fileURLToPath(new URL('data/sales.csv', import.meta.url));
const spark = await SparkSession.builder().getOrCreate();
const sales = spark.read.csv(file, { header: true, inferSchema: true });

const words = sales
  .as()
  .filter((sale) => sale.description !== null)
  .flatMap((sale) => sale.description.toLowerCase().match(/[a-z]+/g) ?? [])
  .map((word) => ({ word, letters: word.length }))
  .toDF('word STRING, letters INT');
await words.groupBy('word', 'letters').count().orderBy(F.desc('count'), 'word').show(4);

let volume = 0;
for await (const { quantity } of sales) volume += quantity;
console.log(volume);

const table = await sales.select('item', 'quantity').toArrow();
console.log(table.numRows, table.numCols);
await spark.createDataFrame(table).agg(F.max('item'), F.sum('quantity')).show();

await spark.stop();
