"""ADBC, which reads every result with binary COPY."""
import json
import unittest

import pyarrow
from adbc_driver_postgresql import dbapi
from samples import ENTRIES, ROW, SCALARS, repeatedly


class Adbc(unittest.TestCase):
    def setUp(self):
        self.db = dbapi.connect("postgresql://")
        self.addCleanup(self.db.close)
        self.cursor = self.db.cursor()
        self.addCleanup(self.cursor.close)

    def rows(self, text, values=None):
        self.cursor.execute(text, values)
        return self.cursor.fetch_arrow_table().to_pylist()

    def test_results(self):
        (row,) = self.rows("SELECT * FROM samples")
        row.update(record=json.loads(row["record"]), pairs=json.loads(row["pairs"]))
        intervals = {"span": (0, 1, 7384_500_000_000), "months": (2, 0, 0)}
        self.assertEqual(row, {**ROW, **intervals, "exact": str(ROW["exact"])})

    def test_parameters(self):
        for name in SCALARS.keys() - {"clock"}:
            with self.subTest(name):
                found = self.rows(f"SELECT count(*) AS n FROM samples WHERE {name} = $1", [SCALARS[name]])
                self.assertEqual(found, [{"n": 1}])

    def test_batch_and_rollback(self):
        self.cursor.executemany("INSERT INTO entries (id, name) VALUES ($1, $2)", [row[:2] for row in ENTRIES])
        self.assertEqual(self.rows("SELECT count(*) AS n FROM entries"), [{"n": len(ENTRIES)}])
        self.db.rollback()
        self.assertEqual(self.rows("SELECT * FROM entries"), [])

    def test_ingest(self):
        table = pyarrow.table({"id": pyarrow.array([1, 2], pyarrow.int32()), "name": ["one", None]})
        self.cursor.adbc_ingest("entries", table, mode="append")
        self.assertEqual(self.rows("SELECT id, name FROM entries ORDER BY id"), table.to_pylist())

    def test_paging(self):
        self.cursor.adbc_statement.set_options(**{"adbc.postgresql.batch_size_hint_bytes": "10000"})
        self.cursor.execute("SELECT id FROM range(5000)")
        pages = [batch["id"].to_pylist() for batch in self.cursor.fetch_record_batch()]
        self.assertGreater(len(pages), 1)
        self.assertEqual(sum(pages, []), list(range(5000)))

    def test_catalog_calls(self):
        self.assertEqual(self.db.adbc_get_table_schema("entries").names, ["id", "name", "amount", "day"])
        objects = self.db.adbc_get_objects(catalog_filter="adbc", db_schema_filter="adbc", table_name_filter="entries")
        (table,) = objects.read_all().to_pylist()[0]["catalog_db_schemas"][0]["db_schema_tables"]
        self.assertEqual((table["table_type"], len(table["table_columns"])), ("table", 4))

    def test_cancel(self):
        with self.assertRaisesRegex(Exception, "user request"), repeatedly(self.cursor.adbc_cancel):
            self.rows("SELECT * FROM endless")


unittest.main()
