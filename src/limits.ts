/** Every limit on what a client controls. */
export const LIMITS = {
  /** Levels of brackets, calls, operators and subqueries in one statement. */
  nestingDepth: 256,
  /** Views and SQL functions that are expanded inside one another. */
  expansionDepth: 100,
  /** Sets that one GROUP BY expands to; CUBE doubles them with each column. */
  groupingSets: 4096,
  /** Characters of engine SQL that one statement lowers to. */
  engineSqlLength: 64 * 1024 * 1024,

  /** Bytes in a start-up or authentication message. */
  handshakeMessageBytes: 10_000,
  /** Bytes in any later protocol message. */
  messageBytes: 64 * 1024 * 1024,
  /** Milliseconds from connecting to being logged in. */
  handshakeMilliseconds: 10_000,
  /** The default for open connections. */
  connections: 1000,
  /** Prepared statements on one connection. */
  preparedStatements: 10_000,
  /** Portals and cursors on one connection. */
  portals: 256,
  /** `$n` parameters in one statement, as in PostgreSQL. */
  parameters: 65_535,
  /** Savepoints in one transaction. */
  savepoints: 10_000,
  /** Statements that the engine works on at one time; the rest wait their turn. */
  runningQueries: 32,
} as const;
