"""Answers the requests of spark.ts on a socket in the current folder, with the replies that reply.ts describes."""
import json
import os
import re
import socket

from pyspark.sql import SparkSession

IDLE_SECONDS = 900

# The statements are tiny, so compiling code for them, in Spark or in the JVM, costs more than it saves.
SETTINGS = {
    'spark.ui.enabled': 'false',
    'spark.driver.memory': '900m',
    'spark.driver.extraJavaOptions': '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
    'spark.sql.shuffle.partitions': '1',
    'spark.sql.adaptive.enabled': 'false',
    'spark.sql.codegen.wholeStage': 'false',
    'spark.sql.codegen.factoryMode': 'NO_CODEGEN',
    'spark.sql.ansi.enabled': 'false',
    'spark.sql.session.timeZone': 'UTC',
    'spark.sql.timeType.enabled': 'true',
}

JSON_OPTIONS = """map('ignoreNullFields', 'false',
    'timestampFormat', "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX", 'timestampNTZFormat', "yyyy-MM-dd'T'HH:mm:ss.SSSSSS")"""
NESTED = ('array', 'map', 'struct', 'variant')


def as_cell(value, type_name):
    """An expression for the value's text: a list of texts for an array of scalars, JSON for other nested values."""
    if type_name.startswith('array<') and not type_name[6:].startswith(NESTED):
        return f"transform({value}, item -> {as_cell('item', type_name[6:-1])})"
    if type_name.startswith(NESTED):
        return f'to_json({value}, {JSON_OPTIONS})'
    if type_name == 'binary':
        return f'chr(92) || chr(120) || lower(hex({value}))'
    if type_name.startswith(('interval year', 'interval month')):
        return f"CAST(CAST({value} AS INTERVAL MONTH) AS INT) || ' months'"
    if type_name.startswith('interval '):
        return f"CAST(CAST({value} AS INTERVAL SECOND) AS DECIMAL(25, 6)) || ' seconds'"
    return f'CAST({value} AS STRING)'


def java_strings(spark, texts):
    array = spark.sparkContext._gateway.new_array(spark._jvm.String, len(texts))
    for i, text in enumerate(texts):
        array[i] = text
    return array


def result_of(spark, sql):
    # The Java DataFrame is used directly, as Python has no counterpart of some types.
    frame = spark._jsparkSession.sql(sql)
    columns = [{'name': field.name(), 'type': field.dataType().catalogString()} for field in frame.schema().fields()]
    if not columns:
        return {'kind': 'rows', 'columns': [], 'rows': []}
    names = [f'c{i}' for i in range(len(columns))]
    cells = ', '.join(f"{as_cell(name, column['type'])} AS {name}" for name, column in zip(names, columns))
    texts = frame.toDF(java_strings(spark, names)).selectExpr(java_strings(spark, [f'to_json(struct({cells}))']))
    lines = getattr(texts, 'as')(spark._jvm.org.apache.spark.sql.Encoders.STRING()).collectAsList()
    rows = [[row.get(name) for name in names] for row in json.loads(lines.toString())]
    return {'kind': 'rows', 'columns': columns, 'rows': rows}


def reply_to(spark, sql):
    try:
        return result_of(spark, sql)
    except Exception as error:
        message = str(getattr(error, 'java_exception', error)).strip().split('\n')[0]
        named = re.match(r'(?:[\w.$]+: )?\[([A-Z_][A-Z_0-9.]+)\]', message)
        return {'kind': 'error', 'condition': named[1] if named else '', 'sqlState': '', 'message': message}


def clear(spark):
    """Drops all that outlives a session."""
    for (database,) in spark.sql('SHOW DATABASES').collect():
        if database != 'default':
            spark.sql(f'DROP DATABASE `{database}` CASCADE')
    for database, kind in (('default', 'TABLE'), ('global_temp', 'VIEW')):
        views = {row[1] for row in spark.sql(f'SHOW VIEWS IN {database}').collect()}
        for row in spark.sql(f'SHOW TABLES IN {database}').collect():
            spark.sql(f"DROP {'VIEW' if row[1] in views else kind} {database}.`{row[1]}`")
    spark.catalog.clearCache()


def answer(root, request):
    clear(root)
    spark = root.newSession()
    spark.sql(f"CREATE DATABASE {request['database']}")
    spark.sql(f"USE {request['database']}")
    return [reply_to(spark, sql) for sql in request['statements']]


def main():
    root = SparkSession.builder.master('local[1]').config(map=SETTINGS).getOrCreate()
    root.sparkContext.setLogLevel('OFF')
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind('socket')
        listener.listen()
        listener.settimeout(IDLE_SECONDS)
        try:
            while True:
                connection, _ = listener.accept()
                with connection, connection.makefile('rb') as stream:
                    try:
                        connection.sendall(json.dumps(answer(root, json.load(stream))).encode())
                    except ConnectionError:
                        pass  # The asker was interrupted.
        except TimeoutError:
            os.unlink('socket')


main()
