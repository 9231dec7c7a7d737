"""psqlODBC, through pyodbc and unixODBC."""
import unittest
from os import environ

import pyodbc
from samples import ENTRIES, SCALARS, repeatedly

INSERT = "INSERT INTO entries VALUES (?, ?, ?, ?)"
ADDRESS = "Server={PGHOST};Port={PGPORT};Database={PGDATABASE};Uid={PGUSER};Pwd={PGPASSWORD};SSLmode={PGSSLMODE}"
# ODBC has no zones, and no fractions in a time. pyodbc has no intervals.
VALUES = {name: value for name, value in SCALARS.items() if name not in ("clock", "moment", "span")}


class Odbc(unittest.TestCase):
    def connect(self, options=""):
        db = pyodbc.connect(f"Driver=PostgreSQL Unicode;BoolsAsChar=0;{ADDRESS.format(**environ)};{options}")
        self.addCleanup(db.close)
        return db

    def test_results(self):
        row = self.connect().execute("SELECT * FROM samples").fetchone()
        self.assertEqual({name: getattr(row, name) for name in VALUES}, VALUES)
        self.assertEqual((row.moment, row.names, row.pairs), (row.local, '{"a b",NULL}', '{"k":2}'))

    def test_parameters(self):
        db = self.connect()
        for name, value in VALUES.items():
            with self.subTest(name):
                self.assertEqual(db.execute(f"SELECT count(*) FROM samples WHERE {name} = ?", value).fetchval(), 1)

    def test_batch_survives_a_failed_statement(self):
        db = self.connect()
        db.cursor().executemany(INSERT, ENTRIES)
        self.assertRaises(pyodbc.ProgrammingError, db.execute, "SELECT missing")
        self.assertEqual([tuple(row) for row in db.execute("SELECT * FROM entries ORDER BY id")], ENTRIES)
        db.rollback()
        self.assertEqual(db.execute("SELECT count(*) FROM entries").fetchval(), 0)

    def test_paging(self):
        rows = self.connect("UseDeclareFetch=1;Fetch=700").execute("SELECT id FROM range(5000)")
        self.assertEqual([row.id for row in rows], list(range(5000)))

    def test_catalog_calls(self):
        cursor = self.connect().cursor()
        tables = [(row.table_name, row.table_type) for row in cursor.tables(schema="odbc")]
        self.assertEqual(sorted(tables), [("endless", "VIEW"), ("entries", "TABLE"), ("samples", "VIEW")])
        columns = [(row.column_name, row.type_name) for row in cursor.columns("entries")]
        self.assertEqual(columns, [("id", "int4"), ("name", "text"), ("amount", "numeric"), ("day", "date")])
        for call in (cursor.primaryKeys, cursor.foreignKeys, cursor.statistics, cursor.rowIdColumns):
            self.assertEqual(call("entries").fetchall(), [])
        self.assertEqual(cursor.procedures(schema="odbc").fetchall(), [])

    def test_cancel(self):
        cursor = self.connect().cursor()
        with self.assertRaisesRegex(pyodbc.Error, "user request"), repeatedly(cursor.cancel):
            cursor.execute("SELECT * FROM endless")


unittest.main()
