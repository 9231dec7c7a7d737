"""Runs each line of standard input on Sail, and prints its rows or its error as a line of JSON."""
import json
import sys

from pysail.spark import SparkConnectServer
from pyspark.sql import SparkSession

server = SparkConnectServer()
server.start()
spark = SparkSession.builder.remote(f"sc://127.0.0.1:{server.listening_address[1]}").getOrCreate()
for line in sys.stdin:
    try:
        reply = [[None if value is None else str(value) for value in row] for row in spark.sql(line).collect()]
    except Exception as error:
        reply = str(error)
    print(json.dumps(reply), flush=True)
