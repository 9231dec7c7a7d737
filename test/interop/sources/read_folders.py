"""Prints, as JSON, what Spark and pyarrow make of table folders, and has Spark write one of its own."""
import json
import sys

import pyarrow.dataset
from pyspark.sql import SparkSession

request = json.loads(sys.argv[1])
spark = (
    SparkSession.builder.master("local[1]")
    .config("spark.ui.enabled", "false")
    .config("spark.sql.shuffle.partitions", "1")
    .config("spark.sql.session.timeZone", "UTC")
    .config("spark.sql.timeType.enabled", "true")
    .getOrCreate()
)


def described(frame):
    texts = frame.select(*(frame[name].cast("string") for name in frame.columns))
    return {"types": frame.dtypes, "rows": sorted((list(row) for row in texts.collect()), key=lambda row: row[0])}


original = spark.sql(request["query"])
original.write.parquet(request["target"])
partitioned = pyarrow.dataset.dataset(request["partitioned"], partitioning="hive").to_table().sort_by("id")
plain = pyarrow.dataset.dataset(request["plain"]).to_table().sort_by("id")
print(
    json.dumps(
        {
            "original": described(original),
            "plain": described(spark.read.parquet(request["plain"])),
            "partitioned": described(spark.read.parquet(request["partitioned"])),
            "json": described(spark.read.schema(original.schema).json(request["json"])),
            "variants": described(spark.read.parquet(request["variants"])),
            "arrowTypes": {field.name: str(field.type) for field in plain.schema},
            "arrowRow": plain.to_pylist()[0],
            "arrowPartitions": partitioned.select(["id", "place"]).to_pylist(),
        },
        default=str,
    )
)
