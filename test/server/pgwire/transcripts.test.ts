/** The server answers each recorded conversation message for message as PostgreSQL did. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { useServer } from '../../support/server.js';
import { play, scenariosOf, TRANSCRIPTS } from '../../support/transcripts.js';

const server = useServer();

describe.each(TRANSCRIPTS)('$name', ({ file }) => {
  for (const scenario of scenariosOf(readFileSync(file, 'utf8'))) {
    test(scenario.slice(2, scenario.indexOf('\n')), async () => {
      expect(await play(scenario, server.port, 'spark')).toBe(scenario);
    });
  }
});
