"""SQLAlchemy's inspector, and pandas on top of it."""
import unittest
from datetime import date
from os import environ

import pandas
import sqlalchemy as sa

engine = sa.create_engine(environ["URL"])


class Inspector(unittest.TestCase):
    def test_lists(self):
        inspector = sa.inspect(engine)
        self.assertEqual(inspector.default_schema_name, "default")
        self.assertLessEqual({"default", "farm"}, set(inspector.get_schema_names()))
        self.assertEqual(inspector.get_table_names("farm"), ["crops"])
        self.assertEqual(inspector.get_view_names("farm"), ["dear"])
        self.assertEqual(inspector.get_view_definition("dear", "farm"), "SELECT name FROM farm.crops WHERE price > 5")
        self.assertEqual((inspector.has_table("crops", "farm"), inspector.has_table("crops")), (True, False))

    def test_reflection(self):
        crops = sa.Table("crops", sa.MetaData(), schema="farm", autoload_with=engine)
        columns = [(each.name, each.type.compile(engine.dialect), each.nullable, each.comment) for each in crops.c]
        expected = [
            ("id", "INTEGER", False, "The key"),
            ("name", "VARCHAR(12)", True, None),
            ("price", "NUMERIC(7, 2)", True, None),
            ("sown", "DATE", True, None),
            ("tags", "TEXT[]", True, None),
        ]
        self.assertEqual(columns, expected)
        self.assertEqual((crops.comment, str(crops.c.name.server_default.arg)), ("What grows", "'rye'"))
        with engine.connect() as db:
            self.assertEqual(db.scalars(sa.select(crops.c.name).where(crops.c.id == 2)).all(), ["oats"])


class Pandas(unittest.TestCase):
    def test_read_sql(self):
        frame = pandas.read_sql("SELECT name, sown FROM farm.crops ORDER BY id", engine)
        self.assertEqual(frame.values.tolist(), [["rye", date(2024, 3, 1)], ["oats", None]])
        self.assertEqual(sorted(pandas.read_sql_table("crops", engine, schema="farm")["price"]), [2.5, 7.25])

    @unittest.skipUnless(engine.url.database == "postgres", "pandas writes PostgreSQL's DDL")
    def test_to_sql(self):
        frame = pandas.DataFrame(
            {
                "Id": [1, 2],
                "note": ["it's a \\ 100%", None],
                "weight": [0.1, None],
                "ripe": [True, False],
                "at": pandas.to_datetime(["2024-02-29 09:30:00.25", None]).as_unit("us"),
            }
        )
        frame.to_sql("Harvest", engine, if_exists="replace")
        frame[:1].to_sql("Harvest", engine, if_exists="replace", index=False)
        frame[1:].to_sql("Harvest", engine, if_exists="append", index=False, method="multi")
        self.assertRaises(ValueError, frame.to_sql, "Harvest", engine)
        read = pandas.read_sql("Harvest", engine).sort_values("Id", ignore_index=True)
        pandas.testing.assert_frame_equal(read, frame)


unittest.main()
