/**
 * Lists the cluster's catalog for introspection. What is missing or old is asked for in the background; a listing waits a
 * bounded time for that, and then gives what is known and says what it lacks.
 */
import { untilAborted } from '../../engine/cancellation.js';
import { LIMITS } from '../../limits.js';
import type { Rights } from '../../rights/rights.js';
import type { Field } from '../../types/data-type.js';
import type { Question } from './background.js';
import type { ClusterCatalog, ClusterRelation } from './catalog.js';
import type { Remembered } from './memory.js';
import { type ClusterDatabase, type ClusterName, type ClusterTable, shownClusterName } from './names.js';

export interface Interest {
  /** What the cluster is asked for. Databases that are remembered are always listed, and so are the columns of a table. */
  readonly depth: 'nothing' | 'databases' | 'tables' | 'columns';
  /** Whether the caller names this. Such a thing is read first, kept fresher and waited for longer. */
  readonly names?: (name: ClusterName) => boolean;
  /** Whether the caller needs this table's columns. Without it, those of every table are read. */
  readonly covers?: (table: ClusterTable) => boolean;
}

export interface SurveyedRelation extends ClusterRelation {
  readonly oid: number;
  /** None where they are not known. */
  readonly columns: readonly Field[];
}

export interface SurveyedDatabase extends ClusterDatabase {
  readonly oid: number;
  readonly relations: readonly SurveyedRelation[];
}

export interface Survey {
  readonly databases: readonly SurveyedDatabase[];
  /** Says what is missing or out of date, if anything is. */
  readonly warning?: string;
}

const NO_COLUMNS: readonly Field[] = [];

/** Gives only what the user may read. It fails only if the signal aborts. */
export async function surveyCluster(
  catalog: ClusterCatalog,
  rights: Rights,
  interest: Interest,
  signal: AbortSignal,
): Promise<Survey> {
  if (!rights.seesOnCluster({ catalog: catalog.name })) return { databases: [] };
  const surveyor = new Surveyor(catalog, rights, interest);
  if (interest.depth !== 'nothing') await surveyor.update(signal);
  return surveyor.report();
}

/** The items that fit within a limit, and how many did not. */
interface Choice<Item> {
  readonly chosen: readonly Item[];
  readonly leftOut: number;
}

class Surveyor {
  private readonly names: (name: ClusterName) => boolean;
  private readonly namesCluster: boolean;
  /** What the report is incomplete without. */
  private readonly needed = new Map<Remembered<unknown>, ClusterName>();

  constructor(
    private readonly catalog: ClusterCatalog,
    private readonly rights: Rights,
    private readonly interest: Interest,
  ) {
    this.names = interest.names ?? (() => false);
    this.namesCluster = this.names({ catalog: catalog.name });
  }

  /** Patience runs from when the cluster began to keep us waiting, so a tool's many queries do not each spend it. */
  async update(signal: AbortSignal): Promise<void> {
    const { outage, busySince = performance.now() } = this.catalog.background;
    const named = this.askLists().then(() => this.askColumns(true));
    const all = named.then(() => this.askColumns(false));
    if (this.namesCluster) await this.waitWhileAnswered(named, signal);
    if (!outage || this.namesCluster) await waitFor(all, busySince + LIMITS.clusterWaitMilliseconds, signal);
  }

  report(): Survey {
    const { catalog } = this;
    const [databases, relations] = [this.databases(), this.relations()];
    const contents = new Map(databases.chosen.map(({ database }): [string, SurveyedRelation[]] => [database, []]));
    for (const relation of relations.chosen) {
      const columns = catalog.knownColumns(relation).value?.fields ?? NO_COLUMNS;
      contents.get(relation.database)?.push({ ...relation, oid: catalog.oids.of(relation), columns });
    }
    const surveyed = databases.chosen.map((each) => ({
      ...each,
      oid: catalog.oids.of(each),
      relations: contents.get(each.database) ?? [],
    }));
    const gaps =
      this.interest.depth === 'nothing'
        ? []
        : [...this.gaps(), ...excess(databases, 'databases'), ...excess(relations, 'tables')];
    const warning = `The listing of the catalog ${catalog.name} may be incomplete. ${gaps.join(' ')}`;
    return { databases: surveyed, warning: gaps.length > 0 ? warning : undefined };
  }

  private async waitWhileAnswered(work: Promise<void>, signal: AbortSignal): Promise<void> {
    const end = performance.now() + LIMITS.clusterRequestMilliseconds;
    for (let isDone = false; !isDone;) {
      const { silentSince = performance.now() } = this.catalog.background;
      const deadline = Math.min(end, silentSince + LIMITS.clusterNamedWaitMilliseconds);
      isDone = deadline <= performance.now() || (await waitFor(work, deadline, signal));
    }
  }

  private async askLists(): Promise<void> {
    const { catalog } = this;
    const ask = catalog.databases.bind(catalog);
    await this.ask({ catalog: catalog.name }, { known: catalog.knownDatabases, ask, isVital: true });
    if (this.interest.depth === 'databases') return;
    const { chosen } = this.databases();
    await Promise.all(
      chosen.map((each) =>
        this.ask(each, { known: catalog.knownRelations(each), ask: catalog.relations.bind(catalog, each) }),
      ),
    );
  }

  /** The named ones are the tables that the caller names or, if there are none, those of the databases that it names. */
  private async askColumns(onlyNamed: boolean): Promise<void> {
    if (this.interest.depth !== 'columns') return;
    const { catalog } = this;
    const chosen = this.relations().chosen.filter((each) => this.interest.covers?.(each) ?? true);
    const best = chosen[0] ? Math.max(this.rank(chosen[0]), 1) : 1;
    const tables = onlyNamed ? chosen.filter((each) => this.rank(each) === best) : chosen;
    await Promise.all(
      tables.map((each) =>
        this.ask(each, { known: catalog.knownColumns(each), ask: catalog.columns.bind(catalog, each) }, onlyNamed),
      ),
    );
  }

  private async ask(name: ClusterName, question: Question, isUrgent = true): Promise<void> {
    const { known } = question;
    this.needed.set(known, name);
    const lasts = name.table !== undefined && known.failure === undefined;
    const usual = lasts ? LIMITS.clusterColumnsMilliseconds : LIMITS.clusterListMilliseconds;
    const isProbe = question.isVital && this.catalog.background.outage !== undefined;
    if (isProbe || known.age > (this.names(name) ? LIMITS.clusterTableMilliseconds : usual))
      await this.catalog.background.ask(question, isUrgent);
  }

  private databases(): Choice<ClusterDatabase> {
    const visible = (this.catalog.knownDatabases.value ?? []).filter((each) => this.rights.seesOnCluster(each));
    const chosen = this.ranked(visible).slice(0, LIMITS.clusterDatabases);
    return { chosen, leftOut: visible.length - chosen.length };
  }

  private relations(): Choice<ClusterRelation> {
    const { catalog, rights } = this;
    const isWanted = this.interest.depth === 'tables' || this.interest.depth === 'columns';
    const visible = (isWanted ? this.databases().chosen : []).flatMap((database) => {
      const all = catalog.knownRelations(database).value ?? [];
      return rights.readsOnCluster(database) ? all : all.filter((each) => rights.readsOnCluster(each));
    });
    let columns = 0;
    const chosen = this.ranked(visible)
      .slice(0, LIMITS.clusterTables)
      .filter((each) => (columns += catalog.knownColumns(each).value?.fields.length ?? 0) <= LIMITS.clusterColumns);
    return { chosen, leftOut: visible.length - chosen.length };
  }

  /** What the caller names comes first, and so is listed however large the catalog is. */
  private ranked<Item extends ClusterDatabase>(items: readonly Item[]): Item[] {
    const byRank: Item[][] = [[], [], [], []];
    for (const item of items) byRank[this.rank(item)]?.push(item);
    return byRank.reverse().flat();
  }

  private rank(name: ClusterDatabase): number {
    const { catalog, database, table } = name;
    return (table !== undefined && this.names(name) ? 2 : 0) + (this.names({ catalog, database }) ? 1 : 0);
  }

  private gaps(): string[] {
    const { outage } = this.catalog.background;
    // The cluster's words may name what this user is not to see.
    const because = (reason: string): string =>
      this.rights.administrator ? ` ${reason.split(/(?<=\.) |\n/, 1).join()}` : '';
    if (outage) return [`The cluster does not answer, so it shows what was last known.${because(outage.reason)}`];
    const needed = [...this.needed];
    const isLate = needed.some(([known]) => known.askedAt === -Infinity);
    // One broken view must not put a warning on every query about the other databases.
    const isNamed = ({ catalog, database }: ClusterName): boolean =>
      database !== undefined && this.names({ catalog, database });
    const named = needed.filter(([, name]) => isNamed(name));
    const failed = (named.length > 0 ? named : needed).flatMap(([{ failure }, name]) =>
      failure === undefined ? [] : [{ failure, name }],
    );
    const others = failed.length > 1 ? ` and ${failed.length - 1} more` : '';
    return [
      ...(isLate ? ['It is still being read: ask again shortly.'] : []),
      ...failed
        .slice(0, 1)
        .map(
          ({ name, failure }) =>
            `The cluster could not describe ${shownClusterName(name)}${others}.${because(failure)}`,
        ),
    ];
  }
}

function excess({ leftOut }: Choice<unknown>, what: string): string[] {
  return leftOut === 0 ? [] : [`It is too large, so ${leftOut} of its ${what} are listed only when they are named.`];
}

/** Gives whether the work was done in time. */
async function waitFor(work: Promise<void>, deadline: number, signal: AbortSignal): Promise<boolean> {
  const left = deadline - performance.now();
  if (left <= 0) return false;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, left, false)));
  return untilAborted(Promise.race([work.then(() => true), late]), signal).finally(() => clearTimeout(timer));
}
