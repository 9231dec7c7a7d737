"""psycopg 3, in text and in binary."""
import unittest

import psycopg
from psycopg.pq import TransactionStatus
from psycopg.rows import dict_row
from samples import ENTRIES, ROW, SCALARS, repeatedly

INSERT = "INSERT INTO entries VALUES (%s, %s, %s, %s)"


class Psycopg(unittest.TestCase):
    def setUp(self):
        self.db = psycopg.connect(channel_binding="require")
        self.addCleanup(self.db.close)

    def entries(self):
        return self.db.execute("SELECT * FROM entries ORDER BY id").fetchall()

    def test_results(self):
        for binary in (False, True):
            cursor = self.db.cursor(row_factory=dict_row, binary=binary)
            self.assertEqual(cursor.execute("SELECT * FROM samples").fetchall(), [ROW])

    def test_parameters(self):
        for marker in ("%t", "%b"):
            for name, value in {**SCALARS, "names": ROW["names"]}.items():
                with self.subTest(marker=marker, name=name):
                    found = self.db.execute(f"SELECT count(*) FROM samples WHERE {name} = {marker}", [value])
                    self.assertEqual(found.fetchone(), (1,))

    def test_batch_in_a_pipeline(self):
        cursor = self.db.cursor()
        cursor.executemany(INSERT, ENTRIES)
        self.assertEqual((cursor.rowcount, self.entries()), (len(ENTRIES), ENTRIES))

    def test_copy(self):
        for form in ("text", "binary"):
            with self.db.cursor().copy(f"COPY entries FROM STDIN (FORMAT {form})") as copy:
                copy.set_types(["int4", "text", "numeric", "date"])
                for row in ENTRIES:
                    copy.write_row(row)
            with self.db.cursor().copy(f"COPY (SELECT * FROM entries ORDER BY id) TO STDOUT (FORMAT {form})") as copy:
                copy.set_types(["int4", "text", "numeric", "date"])
                self.assertEqual(list(copy.rows()), ENTRIES)
            self.db.rollback()

    def test_paging(self):
        with self.db.cursor(name="pages") as cursor:
            cursor.itersize = 700
            cursor.execute("SELECT id FROM range(5000) WHERE id >= %s", [10])
            self.assertEqual([n for (n,) in cursor], list(range(10, 5000)))

    def test_transactions(self):
        self.db.execute(INSERT, ENTRIES[0])
        with self.assertRaises(psycopg.errors.UndefinedColumn), self.db.transaction():
            self.db.execute(INSERT, ENTRIES[1])
            self.db.execute("SELECT missing")
        self.assertEqual((self.db.info.transaction_status, self.entries()), (TransactionStatus.INTRANS, ENTRIES[:1]))
        self.db.rollback()
        self.assertEqual(self.entries(), [])

    def test_cancel(self):
        with self.assertRaises(psycopg.errors.QueryCanceled), repeatedly(self.db.cancel_safe):
            self.db.execute("SELECT * FROM endless")

    def test_direct_tls_and_protocol_3_2(self):
        with psycopg.connect(sslnegotiation="direct", max_protocol_version="3.2") as db:
            self.assertEqual(db.execute("SELECT 7 / 2").fetchone(), (3.5,))


unittest.main()
