// Calls JavaScript from queries: for each row, on Arrow vectors, as an aggregate, and from SQL.
import { fileURLToPath } from 'node:url';
import { arrow_udf, functions as F, SparkSession, udaf, udf, Window } from 'flintwire';

const file = process.argv[2] ?? fileURLToPath(new URL('data/sales.csv', import.meta.url));
const spark = await SparkSession.builder().getOrCreate();
const sales = spark.read.csv(file, { header: true, inferSchema: true });

const firstLetters = (text) =>
  text
    ?.match(/\S+/g)
    ?.map((word) => word[0].toUpperCase())
    .join('');
const initials = udf(firstLetters, 'string').withName('initials');
await sales.select('item', initials('description')).distinct().orderBy('item', 'initials(description)').show(4);

spark.udf.register('size_of', (quantity) => (quantity >= 6 ? 'bulk' : 'retail'), 'string');
await sales.createOrReplaceTempView('sales');
await spark.sql('SELECT size_of(quantity), count(*) AS lines FROM sales GROUP BY 1 ORDER BY 1').show();

const gross = arrow_udf((prices) => prices.toArray().map((price) => price * 1.25), 'double').withName('gross');
await sales.agg(F.max(gross('price'))).show();

const extremes = {
  zero: () => ({ least: Infinity, most: -Infinity }),
  reduce: ({ least, most }, value) => ({ least: Math.min(least, value), most: Math.max(most, value) }),
  merge: (a, b) => ({ least: Math.min(a.least, b.least), most: Math.max(a.most, b.most) }),
  finish: ({ least, most }) => most - least,
};
const spread = udaf(extremes, 'int').withName('spread');
await sales.groupBy('country').agg(spread('quantity')).orderBy('country').show();
const soFar = Window.partitionBy('invoice')
  .orderBy('item', 'quantity')
  .rowsBetween(Window.unboundedPreceding, Window.currentRow);
const lines = sales.select('invoice', 'item', 'quantity', spread('quantity').over(soFar).alias('spread'));
await lines.orderBy('invoice', 'item', 'quantity').show(5);

await spark.sql(`CREATE TEMPORARY FUNCTION shelf(item STRING) RETURNS STRING LANGUAGE JAVASCRIPT AS $$
  return item.split('-')[0];
$$`);
await spark.sql("SELECT shelf('M-33') AS shelf").show();

await spark.stop();
