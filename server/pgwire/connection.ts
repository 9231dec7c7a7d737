/** The state of one logged-in client: its session, and what belongs to the connection on top of that. */
import { randomBytes } from 'node:crypto';
import { errors, type Notice, type SqlError } from '../../src/errors/index.js';
import type { Runtime } from '../../src/session/runtime.js';
import type { Session } from '../../src/session/session.js';
import type { SettingsState } from '../../src/session/settings/settings.js';
import { zoneOf } from '../../src/types/datetime/zone.js';
import type { Introspection } from '../introspection/index.js';
import { Activity } from './activity.js';
import type { Channel } from './channel.js';
import * as backend from './codec/backend.js';
import type { CancelKey } from './codec/frontend.js';
import type { Login } from './handshake.js';
import { Portals } from './portals.js';
import { PreparedStatements } from './prepared-statements.js';
import { hangUp, noticeReport } from './reports.js';
import type { ValueStyle } from './values/cells.js';

export const IDLE_STATES = { I: 'idle', T: 'idle in transaction', E: 'idle in transaction (aborted)' } as const;

export class Connection {
  readonly statements = new PreparedStatements();
  readonly portals = new Portals();
  readonly activity: Activity;
  readonly cancelKey: CancelKey;
  readonly connectedAt = Date.now();
  /** Whether the statement that runs is one of several in a Query message, which share a transaction. */
  inImplicitBlock = false;
  /** Whether the client has sent something that ReadyForQuery has yet to answer. */
  inExchange = false;
  /** Why the connection is to end once it has. */
  private dismissal: SqlError | undefined;
  /** The settings as the client was last told them. */
  private readonly reported = new Map<string, string>();
  private settingsChanged = true;
  private lastStyle: { readonly of: SettingsState; readonly style: ValueStyle } | undefined;

  private constructor(
    readonly channel: Channel,
    readonly session: Session,
    readonly login: Login,
    readonly introspection: Introspection,
  ) {
    this.activity = new Activity(channel.closed);
    this.cancelKey = { processId: session.processId, secret: randomBytes(4) };
    session.transaction.onEnd((committed) => this.portals.endTransaction(committed));
  }

  static async open(
    channel: Channel,
    runtime: Runtime,
    login: Login,
    introspection: Introspection,
  ): Promise<Connection> {
    let connection: Connection | undefined = undefined;
    const session = await runtime.openSession({
      ...login,
      onNotice: (notice: Notice) => backend.report(channel.out, noticeReport(notice)),
      onSettingChange: () => connection?.noteSettingChange(),
      onCancel: () => connection?.cancel(),
      onTerminate: () => hangUp(channel, errors.connectionTerminated('an administrator ended it')),
    });
    return (connection = new Connection(channel, session, login, introspection));
  }

  /** In the words of `pg_stat_activity`. */
  get state(): string {
    return this.activity.busy ? 'active' : IDLE_STATES[this.session.transaction.status];
  }

  get style(): ValueStyle {
    const { settings } = this.session;
    if (this.lastStyle?.of === settings.state) return this.lastStyle.style;
    const style: ValueStyle = {
      zone: zoneOf(settings.query.timeZone),
      intervalStyle: settings.get('IntervalStyle') === 'iso_8601' ? 'iso_8601' : 'postgres',
      byteaOutput: settings.get('bytea_output') === 'escape' ? 'escape' : 'hex',
      extraFloatDigits: Number(settings.get('extra_float_digits')),
    };
    this.lastStyle = { of: settings.state, style };
    return style;
  }

  /** Does work on a statement that a cancel, `statement_timeout` or the loss of the client stops. */
  perform<T>(text: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    return this.activity.perform(text, this.session.settings.milliseconds('statement_timeout'), work);
  }

  cancel(): void {
    this.activity.stop(errors.canceledByUser());
  }

  /** Ends the connection as soon as the client has been answered. */
  dismiss(reason: SqlError): void {
    this.dismissal = reason;
    if (!this.inExchange) hangUp(this.channel, reason);
  }

  finishExchange(): void {
    this.inExchange = false;
    if (this.dismissal) hangUp(this.channel, this.dismissal);
  }

  /** Writes a ParameterStatus for each reported setting that the client has not seen at its present value. */
  reportSettings(): void {
    if (!this.settingsChanged) return;
    this.settingsChanged = false;
    for (const [name, value] of this.session.settings.reported()) {
      if (this.reported.get(name) !== value) backend.parameterStatus(this.channel.out, name, value);
      this.reported.set(name, value);
    }
  }

  async close(): Promise<void> {
    this.portals.closeAll();
    await this.session.close();
  }

  noteSettingChange(): void {
    this.settingsChanged = true;
  }
}
