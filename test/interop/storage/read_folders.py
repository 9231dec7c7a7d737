"""Reads table folders, given as JSON by name, with Spark and with pyarrow, and prints what each finds as JSON."""
import json
import sys

import pyarrow.dataset
from pyspark.sql import SparkSession

spark = (
    SparkSession.builder.master("local[1]")
    .config("spark.ui.enabled", "false")
    .config("spark.sql.session.timeZone", "UTC")
    .config("spark.sql.timeType.enabled", "true")
    .getOrCreate()
)

found = {}
for name, folder in json.loads(sys.argv[1]).items():
    frame = spark.read.parquet(folder)
    table = pyarrow.dataset.dataset(folder, partitioning="hive").to_table()
    found[name] = {
        "columns": frame.dtypes,
        "spark": sorted(row[0] for row in frame.selectExpr("CAST(struct(*) AS STRING)").collect()),
        "pyarrow": sorted(" | ".join(str(value) for value in row.values()) for row in table.to_pylist()),
    }
print(json.dumps(found))
