/** SET, RESET and SHOW of settings, in Spark's forms and in PostgreSQL's. */
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { ListSettings, SetSetting, ShowSetting } from '../../plan/unresolved/statement.js';
import { formatSearchPath } from '../../session/settings/search-path.js';
import { definedSettings, findSetting } from '../../session/settings/settings.js';
import { readPostgresZone, SPARK_TIME_ZONE, zoneOfOffset } from '../../session/settings/time-zone.js';
import { DOUBLE, field, type Field, isNumeric, STRING } from '../../types/data-type.js';
import { MICROS_PER_SECOND } from '../../types/datetime/calendar.js';
import { isCalendarInterval, type Row } from '../../types/value.js';
import { answer, type CommandContext, type Commands, done, listing, type Outcome } from '../context.js';

const textColumns = (...names: readonly string[]): Field[] => names.map((name) => field(name, STRING, false));
const KEY_AND_VALUE = textColumns('key', 'value');

export const settingCommands: Commands = {
  set: {
    describe: (statement) => ({ columns: isSparkSet(statement) ? KEY_AND_VALUE : undefined }),
    run: set,
  },
  'set-time-zone': {
    async run({ zone, local }, context) {
      if (local) warnOutsideBlock(context);
      if (zone) context.settings.set(SPARK_TIME_ZONE, await zoneNamedBy(zone, context), { local });
      else context.settings.reset(SPARK_TIME_ZONE, { local });
      return done('SET');
    },
  },
  reset: {
    run(statement, { settings }) {
      if (statement.name !== undefined) settings.reset(statement.name);
      else if (statement.bare) settings.resetSparkSettings();
      else settings.resetAll();
      return done('RESET');
    },
  },
  'list-settings': listing(
    ({ verbose }) => (verbose ? textColumns('key', 'value', 'meaning', 'Since version') : KEY_AND_VALUE),
    listSettings,
  ),
  'show-setting': {
    describe: (statement) => ({ columns: shownColumns(statement) }),
    run: (statement, context) => answer(shownColumns(statement), shownRows(statement, context), 'SHOW'),
  },
  'set-authorization': {
    run({ user }, { session }) {
      if (user !== undefined && user !== session.user) throw errors.cannotActAsUser(user);
      return done('SET');
    },
  },
  // There is no LISTEN, so there is never anything to stop. Connection pools send it to reset a session.
  unlisten: { run: () => done('UNLISTEN') },
};

/** Spark's SET gives the setting back as a row. One of PostgreSQL's gives none in either dialect, as drivers expect. */
function isSparkSet({ name, text }: SetSetting): boolean {
  return text !== undefined && (findSetting(name)?.name.startsWith('spark.') ?? true);
}

function set(statement: SetSetting, context: CommandContext): Outcome {
  const { name, text, values, local } = statement;
  const { settings, session, transaction } = context;
  if (session.variables.find(name.split('.'))) throw errors.variableSetAsSetting(name);
  if (local) warnOutsideBlock(context);
  const value = isSparkSet(statement) ? known(text) : postgresValue(statement);
  if (value === undefined) settings.reset(name, { local });
  else if (findSetting(name)?.name === 'transaction_isolation') transaction.setIsolation(value);
  else settings.set(name, findSetting(name) && values?.length === 1 ? unquoted(value) : value, { local });
  return isSparkSet(statement) ? answer(KEY_AND_VALUE, [[name, known(text)]], 'SET') : done('SET');
}

/** Spark keeps quote marks as part of the value, where they can only make a setting of its own invalid. */
function unquoted(value: string): string {
  return /^'([^']*)'$/.exec(value)?.[1] ?? value;
}

/** Undefined for DEFAULT. */
function postgresValue({ name, text, values }: SetSetting): string | undefined {
  if (values === 'default') return undefined;
  if (values === undefined) return text ?? '';
  const list = findSetting(name)?.list;
  if (list === 'names') return formatSearchPath(values);
  if (values.length > 1 && !list) throw errors.settingTakesOneValue(name);
  return values.join(', ');
}

function warnOutsideBlock(context: CommandContext): void {
  if (context.transaction.status !== 'I') return;
  context.notify({
    severity: 'WARNING',
    sqlState: '25P01',
    message: 'SET LOCAL lasts only until the transaction ends.',
  });
}

async function zoneNamedBy(zone: Expression, context: CommandContext): Promise<string> {
  const { type, value } = await context.evaluate(zone);
  if (typeof value === 'string') return context.settings.query.dialect === 'postgres' ? readPostgresZone(value) : value;
  if (isNumeric(type)) {
    const hours = await context.evaluate({ kind: 'cast', operand: zone, type: DOUBLE });
    return zoneOfOffset(Math.round(Number(hours.value) * 3600));
  }
  const isTimeOnly = isCalendarInterval(value) && value.months === 0 && value.days === 0;
  const micros = isTimeOnly ? value.micros : value;
  if (typeof micros !== 'bigint' || micros % MICROS_PER_SECOND !== 0n || Math.abs(Number(micros)) > 18 * 3.6e9) {
    throw errors.invalidZoneInterval().at(zone.span);
  }
  return zoneOfOffset(Number(micros / MICROS_PER_SECOND));
}

function listSettings({ name, verbose }: ListSettings, { settings }: CommandContext): readonly Row[] {
  if (name !== undefined) return [[name, settings.get(name) ?? '<undefined>']];
  if (!verbose) return settings.explicit();
  const sparkSettings = definedSettings().filter((setting) => setting.name.startsWith('spark.'));
  return sparkSettings.map((setting) => [setting.name, known(settings.get(setting.name)), setting.summary, '']);
}

function shownColumns({ name }: ShowSetting): Field[] {
  return name === undefined
    ? textColumns('name', 'setting', 'description')
    : textColumns(findSetting(name)?.name ?? name);
}

function shownRows({ name }: ShowSetting, { settings }: CommandContext): Row[] {
  if (name === undefined)
    return definedSettings().map((each) => [each.name, known(settings.get(each.name)), each.summary]);
  const value = settings.get(name);
  if (value === undefined) throw errors.settingNotFound(name);
  return [[value]];
}
