/** For random values, PostgreSQL reads what we write in each format, and writes the same bytes in the other. */
import fc from 'fast-check';
import { serialize } from 'pg-protocol';
import { expect, onTestFinished, test } from 'vitest';
import { oidOf, wireTypeOf } from '../../../src/types/postgres/wire-types.js';
import { containsType, isFloating } from '../../../src/types/data-type.js';
import { zoneOf } from '../../../src/types/datetime/zone.js';
import { encoded } from '../../support/encoded-values.js';
import { columnsOf, flatTypes } from '../../support/wire-values.js';
import { bind, cellsOf, WireClient } from '../../support/wire-client.js';
import { startPostgres } from '../support/postgres.js';

const ZONE = 'America/St_Johns';

/** Where the shortest digits lie exactly between two large floats, PostgreSQL writes more. Both read back the same. */
const hasTie = (text: Buffer): boolean => /\de\+\d/.test(String(text));

test('text and binary agree with PostgreSQL', async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.stop());
  const client = await WireClient.logIn(postgres.port, { database: 'postgres', TimeZone: ZONE });

  const property = fc.asyncProperty(columnsOf(flatTypes), async ({ type, values }) => {
    const [texts, binaries] = (['text', 'binary'] as const).map((format) =>
      encoded(type, values, format, zoneOf(ZONE)),
    );
    const oid = oidOf(wireTypeOf(type));
    client.send(
      serialize.parse({ text: 'SELECT $1, $2', types: [oid, oid] }),
      ...values.flatMap((_, i) => [
        bind('', '', [binaries[i], texts[i] && String(texts[i])], [0, 1]),
        serialize.execute(),
      ]),
      serialize.sync(),
    );
    const rows = (await client.until('Z')).filter((reply) => reply.type === 'D').map(cellsOf);
    expect(rows.map(([, binary]) => binary)).toEqual(binaries);
    rows.forEach(([text], i) => {
      if (!(text && containsType(type, isFloating) && hasTie(text))) expect(String(texts[i])).toBe(String(text));
    });
  });
  await fc.assert(property, { seed: 3, numRuns: 2000 });
});
