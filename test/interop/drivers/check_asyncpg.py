"""asyncpg, which sends everything in binary, in the types that the server infers."""
import asyncio
import json
import ssl
import unittest
from os import environ

import asyncpg
from samples import ENTRIES, ROW, SCALARS

INSERT = "INSERT INTO entries VALUES ($1, $2, $3, $4)"


class Asyncpg(unittest.IsolatedAsyncioTestCase):
    async def asyncSetUp(self):
        self.db = await asyncpg.connect(ssl=ssl.create_default_context(cafile=environ["PGSSLROOTCERT"]))
        self.addAsyncCleanup(self.db.close)
        await self.db.execute("DELETE FROM entries")

    async def entries(self):
        return [tuple(row) for row in await self.db.fetch("SELECT * FROM entries ORDER BY id")]

    async def test_results(self):
        row = await self.db.fetchrow("SELECT * FROM samples")
        self.assertEqual({**row, "record": json.loads(row["record"]), "pairs": json.loads(row["pairs"])}, ROW)

    async def test_parameters(self):
        for name, value in {**SCALARS, "names": ROW["names"], "record": '{"a": 1}'}.items():
            with self.subTest(name):
                self.assertEqual(await self.db.fetchval(f"SELECT count(*) FROM samples WHERE {name} = $1", value), 1)

    async def test_arrays_whose_types_are_looked_up(self):
        days = [SCALARS["day"], None]
        row = await self.db.fetchrow("SELECT array(1L, 2L), CAST($1 AS ARRAY<DATE>)", days)
        self.assertEqual(tuple(row), ([1, 2], days))

    async def test_batch(self):
        await self.db.executemany(INSERT, ENTRIES)
        self.assertEqual(await self.entries(), ENTRIES)

    async def test_copy(self):
        await self.db.copy_records_to_table("entries", records=ENTRIES)
        self.assertEqual(await self.entries(), ENTRIES)

    async def test_paging(self):
        async with self.db.transaction():
            ids = [row["id"] async for row in self.db.cursor("SELECT id FROM range(5000)", prefetch=700)]
        self.assertEqual(ids, list(range(5000)))

    async def test_transactions(self):
        async with self.db.transaction():
            await self.db.execute(INSERT, *ENTRIES[0])
            with self.assertRaises(asyncpg.UndefinedColumnError):
                async with self.db.transaction():
                    await self.db.execute(INSERT, *ENTRIES[1])
                    await self.db.execute("SELECT missing")
        self.assertEqual(await self.entries(), ENTRIES[:1])

    async def test_cancel_and_reset(self):
        with self.assertRaises(asyncio.TimeoutError):
            await self.db.fetch("SELECT * FROM endless", timeout=1)
        await self.db.reset()
        self.assertEqual(await self.db.fetchval("SELECT 1"), 1)

    async def test_a_changed_table_is_prepared_again(self):
        await self.db.execute("CREATE TABLE widened AS SELECT 1 AS a")
        await self.db.fetch("SELECT * FROM widened")
        await self.db.execute("ALTER TABLE widened ADD COLUMN b INT")
        self.assertEqual(dict(await self.db.fetchrow("SELECT * FROM widened")), {"a": 1, "b": None})


unittest.main()
