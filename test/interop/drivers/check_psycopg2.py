"""psycopg 2, which writes its parameters into the statement as PostgreSQL literals."""
import io
import unittest

import psycopg2
from psycopg2 import errors, extensions, extras
from samples import ENTRIES, ROW, SCALARS, repeatedly


class Psycopg2(unittest.TestCase):
    def setUp(self):
        # Told this, psycopg 2 quotes backslashes as Spark SQL needs.
        self.db = psycopg2.connect(options="-c standard_conforming_strings=off -c spark.sql.variable.substitute=false")
        self.addCleanup(self.db.close)
        self.cursor = self.db.cursor()

    def rows(self, text, values=None):
        self.cursor.execute(text, values)
        return self.cursor.fetchall()

    def test_results(self):
        cursor = self.db.cursor(cursor_factory=extras.RealDictCursor)
        cursor.execute("SELECT * FROM samples")
        row = cursor.fetchone()
        self.assertEqual({**row, "bytes": bytes(row["bytes"])}, ROW)

    def test_parameters(self):
        for name, value in SCALARS.items():
            with self.subTest(name):
                self.db.rollback()
                # Spark compares a bare INTERVAL with nothing, but adds it to a timestamp.
                condition = "moment + span = moment + %s" if name == "span" else f"{name} = %s"
                self.assertEqual(self.rows(f"SELECT count(*) FROM samples WHERE {condition}", [value]), [(1,)])

    def test_strings_come_back_as_they_were(self):
        for text in ("it's", "back\\slash", "'; SELECT 1 --", "\\'; SELECT 1 --", "${a}"):
            with self.subTest(text):
                self.db.rollback()
                self.assertEqual(self.rows("SELECT %s", [text]), [(text,)])

    def test_batch(self):
        extras.execute_values(self.cursor, "INSERT INTO entries VALUES %s", ENTRIES, page_size=20)
        self.assertEqual(self.rows("SELECT * FROM entries ORDER BY id"), ENTRIES)

    def test_copy(self):
        self.cursor.copy_from(io.StringIO("1\tone\n"), "entries", columns=["id", "name"])
        copied = io.StringIO()
        self.cursor.copy_expert("COPY entries TO STDOUT CSV", copied)
        self.assertEqual(copied.getvalue(), "1,one,,\n")

    def test_paging(self):
        with self.db.cursor("pages") as cursor:
            cursor.execute("SELECT id FROM range(5000)")
            self.assertEqual([n for (n,) in cursor], list(range(5000)))

    def test_transactions(self):
        self.cursor.execute("INSERT INTO entries (id) VALUES (1)")
        self.assertRaises(errors.UndefinedTable, self.rows, "TABLE missing")
        self.assertEqual(self.db.get_transaction_status(), extensions.TRANSACTION_STATUS_INERROR)
        self.db.rollback()
        self.assertEqual(self.rows("TABLE entries"), [])

    def test_cancel(self):
        with self.assertRaises(errors.QueryCanceled), repeatedly(self.db.cancel):
            self.rows("TABLE endless")


unittest.main()
