"""The programs of examples/ in PySpark. `examples.py CSV FOLDER` writes each one's output to FOLDER/NAME.txt."""
import contextlib
import os
import re
import sys
import tempfile

import pyarrow as pa
import pyarrow.compute as pc
from pyspark.sql import SparkSession, Window
from pyspark.sql import functions as F


def transformations(spark, sales):
    sales.printSchema()
    lines = (
        sales.where((F.col("quantity") > 0) & F.col("description").isNotNull())
        .withColumn("total", F.round(F.col("quantity") * F.col("price"), 2))
        .withColumn("size", F.when(F.col("total") >= 100, "large").when(F.col("total") >= 20, "medium").otherwise("small"))
        .withColumnRenamed("description", "name")
        .drop("customer", "price")
        .orderBy(F.desc("total"), "invoice", "item")
    )
    lines.show(5)
    lines.show(1, False, True)
    lines.select(
        F.upper("name"),
        F.date_format("sold_at", "EEE d MMM").alias("day"),
        F.split("name", " ").getItem(0),
        F.transform(F.array("quantity", F.lit(1)), lambda n: n * 2).alias("doubled"),
        F.expr("total > 200 AS big"),
    ).show(3, False)
    returning = sales.where("quantity < 0").select("country").distinct()
    sales.select("country").distinct().subtract(returning).orderBy("country").show()
    returning.unionByName(spark.range(1), True).orderBy("country").show()
    print(sales.dropDuplicates(["invoice"]).count())


def aggregates(spark, sales):
    sales = sales.withColumn("total", F.col("quantity") * F.col("price").cast("decimal(8,2)"))
    sales.groupBy("country").agg(
        F.sum("total"), F.countDistinct("invoice"), F.count("*"), F.round(F.avg("quantity"), 1).alias("per_line")
    ).orderBy("country").show()
    kinds = sales.select("country", F.when(F.col("quantity") < 0, "returned").otherwise("sold").alias("kind"), "quantity")
    kinds.rollup("country", "kind").sum("quantity").orderBy("country", "kind").show(6)
    kinds.cube("country", "kind").count().orderBy("country", "kind").show(4)
    wide = kinds.groupBy("country").pivot("kind").sum("quantity").orderBy("country")
    wide.show()
    wide.unpivot("country", None, "kind", "quantity").orderBy("country", "kind").show(4)
    largest_first = Window.partitionBy("country").orderBy(F.desc("total"), "invoice", "item")
    sales.select(
        "country",
        "total",
        F.rank().over(largest_first).alias("place"),
        F.sum("total").over(largest_first.rowsBetween(Window.unboundedPreceding, Window.currentRow)).alias("so_far"),
        F.lag("item", 1, "none").over(largest_first).alias("above"),
    ).where("place <= 2").orderBy("country", "place").show()


def joins(spark, sales):
    regions = spark.createDataFrame(
        [("Norway", "Europe"), ("Portugal", "Europe"), ("Japan", "Asia"), ("Kenya", "Africa")],
        "country STRING, region STRING",
    )
    sales.join(regions, "country", "left").groupBy("region").count().orderBy("region").show()
    regions.join(sales, "country", "left_anti").orderBy("country").show()
    volumes = sales.groupBy("country").agg(F.sum("quantity").alias("volume"))
    both = regions.join(volumes, regions["country"] == volumes["country"], "full")
    both.select(regions["country"], volumes["country"], "volume").orderBy(regions["country"], "volume").show()
    pairs = regions.alias("a").join(regions.alias("b"), F.expr("a.region = b.region AND a.country < b.country"))
    pairs.select("a.*", F.col("b.country").alias("neighbour")).show()


def statistics(spark, sales):
    print(sales.count(), sales.na.drop().count(), sales.na.drop("all", subset=["description"]).count())
    missing = sales.where("description IS NULL OR customer IS NULL")
    filled = missing.na.fill({"description": "unknown", "customer": 0}).na.replace("Portugal", "PT")
    filled.select("invoice", "item", "description", "customer", "country").orderBy("invoice", "item").show(5)
    rounded = [F.round(F.col(name).cast("double"), 3).alias(name) for name in ("quantity", "price")]
    sales.describe("quantity", "price").select("summary", *rounded).show()
    sales.select("quantity", "country").summary("count", "min", "50%", "max").show()
    print(f"{sales.stat.corr('quantity', 'price'):.6f}")
    print(f"{sales.stat.cov('quantity', 'price'):.6f}")
    print(*[f"{value:.2f}" for value in sales.stat.approxQuantile("price", [0.25, 0.75], 0.0)])
    sales.withColumn("known", F.col("customer").isNotNull()).stat.crosstab("country", "known").orderBy("country_known").show()


def tables(spark, sales):
    sales.where("quantity > 0").write.mode("overwrite").partitionBy("country").saveAsTable("sales")
    sales.where("quantity <= 0").write.mode("append").partitionBy("country").saveAsTable("sales")
    print(spark.table("sales").count())
    spark.table("sales").groupBy("item").agg(F.sum("quantity").alias("volume")).createOrReplaceTempView("volumes")
    spark.sql("SELECT * FROM volumes WHERE volume > :least ORDER BY volume DESC, item", {"least": 30}).show(3)
    for table in spark.catalog.listTables():
        print(table.name, table.tableType)
    spark.table("volumes").write.mode("overwrite").json("volumes")
    spark.read.json("volumes").orderBy("item").show(3)


def datasets(spark, sales):
    words = (
        sales.rdd.filter(lambda sale: sale.description is not None)
        .flatMap(lambda sale: re.findall("[a-z]+", sale.description.lower()))
        .map(lambda word: (word, len(word)))
        .toDF("word STRING, letters INT")
    )
    words.groupBy("word", "letters").count().orderBy(F.desc("count"), "word").show(4)
    print(sum(sale.quantity for sale in sales.toLocalIterator()))
    table = sales.select("item", "quantity").toArrow()
    print(table.num_rows, table.num_columns)
    spark.createDataFrame(table).agg(F.max("item"), F.sum("quantity")).show()


def udfs(spark, sales):
    @F.udf("string")
    def initials(text):
        return None if text is None else "".join(word[0].upper() for word in text.split())

    sales.select("item", initials("description")).distinct().orderBy("item", "initials(description)").show(4)

    spark.udf.register("size_of", lambda quantity: "bulk" if quantity >= 6 else "retail", "string")
    spark.sql("SELECT size_of(quantity), count(*) AS lines FROM {sales} GROUP BY 1 ORDER BY 1", sales=sales).show()

    @F.arrow_udf("double")
    def gross(prices: pa.Array) -> pa.Array:
        return pc.multiply(prices, 1.25)

    sales.agg(F.max(gross("price"))).show()

    @F.arrow_udf("int")
    def spread(values: pa.Array) -> int:
        return pc.max(values).as_py() - pc.min(values).as_py()

    sales.groupBy("country").agg(spread("quantity")).orderBy("country").show()
    so_far = Window.partitionBy("invoice").orderBy("item", "quantity").rowsBetween(Window.unboundedPreceding, Window.currentRow)
    lines = sales.select("invoice", "item", "quantity", spread("quantity").over(so_far).alias("spread"))
    lines.orderBy("invoice", "item", "quantity").show(5)

    spark.udf.register("shelf", lambda item: item.split("-")[0], "string")
    spark.sql("SELECT shelf('M-33') AS shelf").show()


def main(csv, folder):
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    settings = {"sql.ansi.enabled": "false", "sql.session.timeZone": "UTC", "sql.shuffle.partitions": "1", "ui.enabled": "false"}
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        spark = SparkSession.builder.master("local[1]").config(map={f"spark.{k}": v for k, v in settings.items()}).getOrCreate()
        sales = spark.read.csv(csv, header=True, inferSchema=True)
        for program in (transformations, aggregates, joins, statistics, tables, datasets, udfs):
            with open(os.path.join(folder, f"{program.__name__}.txt"), "w") as output, contextlib.redirect_stdout(output):
                program(spark, sales)
        spark.stop()


main(*map(os.path.abspath, sys.argv[1:]))
