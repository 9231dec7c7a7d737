/** The transcripts are real PostgreSQL's. To record one, write a lone `<` for each answer and run this with `--update`. */
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { play, scenariosOf, TRANSCRIPTS } from '../../support/transcripts.js';
import { type Postgres, startPostgres } from '../support/postgres.js';

let postgres: Postgres;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres.stop());

test.each(TRANSCRIPTS)('$name', async ({ file }) => {
  const played: string[] = [];
  for (const scenario of scenariosOf(readFileSync(file, 'utf8')))
    played.push(await play(scenario, postgres.port, 'postgres'));
  await expect(`${played.join('\n\n')}\n`).toMatchFileSnapshot(file);
});
