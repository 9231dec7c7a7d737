"""Runs each line of standard input through PySpark, and prints its rows or its error as a line of JSON.

Its argument is the address of a Spark Connect server. With none, it starts Sail.
"""
import json
import sys

from pyspark.sql import SparkSession

if len(sys.argv) > 1:
    address = sys.argv[1]
else:
    from pysail.spark import SparkConnectServer

    server = SparkConnectServer()
    server.start()
    address = f"sc://127.0.0.1:{server.listening_address[1]}"
spark = SparkSession.builder.remote(address).getOrCreate()
for line in sys.stdin:
    try:
        reply = [[None if value is None else str(value) for value in row] for row in spark.sql(line).collect()]
    except Exception as error:
        reply = str(error)
    print(json.dumps(reply), flush=True)
