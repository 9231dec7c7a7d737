// Runs in a server, which `npm start` gives you. The table that it saves is there at once for psql and every other client.
import { functions as F, SparkSession } from 'flintwire';

const spark = await SparkSession.builder()
  .remote(process.argv[2] ?? 'http://127.0.0.1:8433')
  .getOrCreate();

const readings = spark.createDataFrame(
  [
    ['north', 3.5],
    ['north', 4.5],
    ['south', 11],
  ],
  'station STRING, celsius DOUBLE',
);
const means = readings.groupBy('station').agg(F.avg('celsius').alias('mean'));
await means.write.mode('overwrite').saveAsTable('station_means');

// Rows stream back, and a function over them runs here.
const lines = spark
  .table('station_means')
  .orderBy('station')
  .as()
  .map(({ station, mean }) => `${String(station)}: ${Number(mean)} °C`);
for await (const line of lines) console.log(line);

await spark.stop();
