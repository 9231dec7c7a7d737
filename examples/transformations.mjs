// Reads a CSV file, then selects, filters, sorts and combines its rows.
import { fileURLToPath } from 'node:url';
import { functions as F, SparkSession } from 'flintwire';

const file = process.argv[2] ?? fileURLToPath(new URL('data/sales.csv', import.meta.url));
const spark = await SparkSession.builder().getOrCreate();
const sales = spark.read.csv(file, { header: true, inferSchema: true });
await sales.printSchema();

const lines = sales
  .where(F.col('quantity').gt(0).and(F.col('description').isNotNull()))
  .withColumn('total', F.round(F.col('quantity').multiply(F.col('price')), 2))
  .withColumn(
    'size',
    F.when(F.col('total').geq(100), 'large').when(F.col('total').geq(20), 'medium').otherwise('small'),
  )
  .withColumnRenamed('description', 'name')
  .drop('customer', 'price')
  .orderBy(F.desc('total'), 'invoice', 'item');
await lines.show(5);
await lines.show(1, false, true);

await lines
  .select(
    F.upper('name'),
    F.date_format('sold_at', 'EEE d MMM').alias('day'),
    F.split('name', ' ').getItem(0),
    F.transform(F.array('quantity', F.lit(1)), (n) => n.multiply(2)).alias('doubled'),
    F.expr('total > 200 AS big'),
  )
  .show(3, false);

const countries = (rows) => rows.select('country').distinct();
const returning = countries(sales.where('quantity < 0'));
await countries(sales).subtract(returning).orderBy('country').show();
await returning.unionByName(spark.range(1), true).orderBy('country').show();
console.log(await sales.dropDuplicates('invoice').count());

await spark.stop();
