/** A connection's prepared statements, whether a Parse message or PREPARE made them. */
import { errors } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import type { PreparedStatement } from './statement.js';

export interface NamedStatement {
  readonly text: string;
  readonly prepared: PreparedStatement;
  /** In milliseconds since 1970. */
  readonly preparedAt: number;
  /** Whether PREPARE made it. */
  readonly fromSql: boolean;
}

export class PreparedStatements {
  private readonly named = new Map<string, NamedStatement>();
  private unnamed: NamedStatement | undefined;

  /** The unnamed statement takes the place of the last one. */
  add(name: string, statement: NamedStatement): void {
    if (name === '') this.unnamed = statement;
    else if (this.named.has(name)) throw errors.preparedStatementExists(name);
    else if (this.named.size < LIMITS.preparedStatements) this.named.set(name, statement);
    else throw errors.limitExceeded('the prepared statements of one connection', LIMITS.preparedStatements);
  }

  find(name: string): NamedStatement | undefined {
    return name === '' ? this.unnamed : this.named.get(name);
  }

  /** All but the unnamed one. */
  all(): [name: string, statement: NamedStatement][] {
    return [...this.named];
  }

  require(name: string): NamedStatement {
    const statement = this.find(name);
    if (!statement) throw errors.preparedStatementNotFound(name);
    return statement;
  }

  remove(name: string): void {
    if (name === '') this.unnamed = undefined;
    else this.named.delete(name);
  }

  removeNamed(): void {
    this.named.clear();
  }
}
