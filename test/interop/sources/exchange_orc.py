"""Prints, as JSON, what Spark and pyarrow make of our ORC folders, and has each write some of its own."""
import json
import os
import sys

import pyarrow
import pyarrow.dataset
import pyarrow.orc
from pyspark.sql import SparkSession

request = json.loads(sys.argv[1])
target = request["target"]
spark = (
    SparkSession.builder.master("local[1]")
    .config("spark.ui.enabled", "false")
    .config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
    .config("spark.sql.codegen.wholeStage", "false")
    .config("spark.sql.codegen.factoryMode", "NO_CODEGEN")
    .config("spark.sql.ansi.enabled", "false")
    .config("spark.sql.timeType.enabled", "true")
    .getOrCreate()
)
jvm = spark.sparkContext._jvm


def move_to(zone):
    jvm.java.util.TimeZone.setDefault(jvm.java.util.TimeZone.getTimeZone(zone))
    spark.conf.set("spark.sql.session.timeZone", zone)


def texts(frame):
    rows = frame.selectExpr(*(f"string({name})" for name in frame.columns)).collect()
    return sorted((list(row) for row in rows), key=lambda row: int(row[0]))


def matches(frame):
    return [len(frame.where(test).select("id").collect()) for test in request["filters"]]


move_to("America/Denver")
spark.sql(request["query"]).write.orc(f"{target}/denver")
move_to("UTC")
original = spark.sql(request["query"]).cache()
for name, options in request["variants"].items():
    original.write.options(**options).orc(f"{target}/{name}")

ours = spark.read.orc(request["folders"]["zstd"])
by_codec = spark.read.schema("id BIGINT, note STRING").orc(list(request["folders"].values()))
arrow = {name: pyarrow.dataset.dataset(folder, format="orc") for name, folder in request["folders"].items()}
plain = arrow["zstd"].to_table(columns=request["arrowColumns"])
os.mkdir(f"{target}/arrow")
pyarrow.orc.write_table(plain, f"{target}/arrow/rows.orc", compression="lz4", dictionary_key_size_threshold=1.0)
print(
    json.dumps(
        {
            "types": original.dtypes,
            "rows": texts(original),
            "read": {"types": ours.dtypes, "rows": texts(ours)},
            "byCodec": texts(by_codec),
            "counts": list(zip(original.selectExpr(*(f"count_if({test})" for test in request["filters"])).first(), matches(ours))),
            "lastSecond": texts(spark.read.orc(request["lastSecond"])),
            "arrowAgrees": [each.to_table(columns=request["arrowColumns"]).equals(plain) for each in arrow.values()],
            "arrowRow": plain.slice(1, 1).to_pylist()[0],
        },
        default=str,
    )
)
