"""Reads a table through Spark's own JDBC source, and prints what it got as JSON."""
import json
import sys

from pyspark.sql import SparkSession

jar, url = sys.argv[1:]
builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
spark = builder.config("spark.driver.extraClassPath", jar).getOrCreate()
source = lambda **options: spark.read.format("jdbc").options(url=url, user="tester", **options).load()

crops = source(dbtable="farm.crops", partitionColumn="id", lowerBound=1, upperBound=3, numPartitions=2)
filtered = crops.where("name LIKE 'r%' AND sown > DATE '2024-01-01' AND price < 3")
total = source(query="SELECT sum(price) AS total FROM farm.crops").first().total
found = {"types": crops.dtypes, "count": crops.count(), "rows": filtered.collect(), "total": total}
print(json.dumps(found, default=str))
