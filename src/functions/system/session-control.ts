/** PostgreSQL's functions that read settings or act on sessions while a query runs. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { asType } from '../../engine/duckdb/representation.js';
import { sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { liveSessions } from '../../session/live-sessions.js';
import type { Session } from '../../session/session.js';
import { BOOLEAN, DOUBLE, INT, STRING, VOID } from '../../types/data-type.js';
import { derived, type FunctionRecord, type Resolution, scalar } from '../definition.js';
import { optional } from '../signature.js';

/** A host function is shared by all sessions, so each call is told whose it is. */
function withCaller(args: readonly Expression[], { session }: Resolution): readonly Expression[] {
  return [literal(INT, session.processId), ...args];
}

function sessionOf(processId: number): Session {
  const session = liveSessions.get(processId);
  if (!session) throw errors.sessionClosed();
  return session;
}

function settingText(value: string | undefined, name: string, mayBeMissing: boolean): string | null {
  if (value === undefined && !mayBeMissing) throw errors.settingNotFound(name);
  return value ?? null;
}

const readSetting = hostFunction({
  parameters: [INT, STRING, BOOLEAN],
  returns: STRING,
  volatile: true,
  run: (caller: number, name: string, mayBeMissing: boolean) =>
    settingText(sessionOf(caller).settings.get(name), name, mayBeMissing),
});

const writeSetting = hostFunction({
  parameters: [INT, STRING, STRING, BOOLEAN],
  returns: STRING,
  volatile: true,
  seesNulls: true,
  run: (caller: number, name: string | null, value: string | null, local: boolean | null) =>
    sessionOf(caller).setConfig(name, value, local),
});

const signalSession = hostFunction({
  parameters: [INT, INT, BOOLEAN],
  returns: BOOLEAN,
  volatile: true,
  run: (caller: number, target: number, terminate: boolean) => sessionOf(caller).signalSession(target, terminate),
});

const INTERNAL = { usage: '', summary: '', examples: [], internal: true, deterministic: false, nullable: true };

function signalling(name: string, terminate: boolean, summary: string): FunctionRecord {
  return derived({
    name,
    usage: 'pid',
    summary: `${summary} It gives false where there is no such session.`,
    examples: [{ sql: `${name}(-1)`, result: 'false' }],
    parameters: [INT],
    expand: ([target], resolution) =>
      resolution.call('signal session', ...withCaller([target, literal(BOOLEAN, terminate)], resolution)),
  });
}

export const sessionControlFunctions: readonly FunctionRecord[] = [
  derived({
    name: 'current_setting',
    usage: 'name[, missing_ok]',
    summary: 'Gives the value of a setting. An unknown name is an error, or NULL where missing_ok is true.',
    examples: [{ sql: "current_setting('client_encoding')", result: 'UTF8' }],
    parameters: [STRING, optional(BOOLEAN)],
    expand([name, mayBeMissing = literal(BOOLEAN, false)], resolution) {
      const [known, lenient] = [literalValue(name), literalValue(mayBeMissing)];
      if (typeof known === 'string' && typeof lenient === 'boolean') {
        return literal(STRING, settingText(resolution.session.setting(known), known, lenient));
      }
      return resolution.call('read setting', ...withCaller([name, mayBeMissing], resolution));
    },
  }),
  derived({
    name: 'set_config',
    usage: 'name, value, is_local',
    summary: 'Changes a setting as SET does, or as SET LOCAL does where is_local is true, and gives its new value.',
    examples: [{ sql: "set_config('report.title', 'Harvest', true)", result: 'Harvest' }],
    parameters: [STRING, STRING, BOOLEAN],
    expand: (args, resolution) => resolution.call('write setting', ...withCaller(args, resolution)),
  }),
  signalling('pg_cancel_backend', false, 'Cancels the running statement of a session of the same user.'),
  signalling('pg_terminate_backend', true, 'Ends a session of the same user.'),
  derived({
    name: 'pg_advisory_unlock_all',
    usage: '',
    summary: 'Gives NULL, as a session can hold no advisory locks. Connection pools call it to reset a session.',
    examples: [{ sql: 'pg_advisory_unlock_all()', result: null }],
    parameters: [],
    expand: () => literal(VOID, null),
  }),
  scalar({
    name: 'pg_sleep',
    usage: 'seconds',
    summary: 'Waits, and gives NULL. It can be cancelled.',
    examples: [{ sql: 'pg_sleep(0.001)', result: null }],
    parameters: [DOUBLE],
    returns: VOID,
    nullable: true,
    deterministic: false,
    lower: ([seconds]) => asType(sql`sleep_ms(CAST(least(greatest(${seconds} * 1000, 0), 1e12) AS BIGINT))`, VOID),
  }),
  scalar({
    ...INTERNAL,
    name: 'read setting',
    parameters: [INT, STRING, BOOLEAN],
    returns: STRING,
    lower: (args) => readSetting(...args),
  }),
  scalar({
    ...INTERNAL,
    name: 'write setting',
    parameters: [INT, STRING, STRING, BOOLEAN],
    returns: STRING,
    lower: (args) => writeSetting(...args),
  }),
  scalar({
    ...INTERNAL,
    name: 'signal session',
    parameters: [INT, INT, BOOLEAN],
    returns: BOOLEAN,
    lower: (args) => signalSession(...args),
  }),
];
