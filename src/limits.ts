/** Every limit on what a client controls. */
export const LIMITS = {
  /** Levels of brackets, calls, operators and subqueries in one statement. */
  nestingDepth: 256,
  /** Characters of a statement that stand for further copies of themselves, as `x` does for each WHEN of `CASE x`. */
  repeatedCharacters: 4_000_000,
  /** Views and SQL functions that are expanded inside one another. */
  expansionDepth: 100,
  /** Sets that one GROUP BY expands to; CUBE doubles them with each column. */
  groupingSets: 4096,
  /** Characters of engine SQL that one statement lowers to. */
  engineSqlLength: 64 * 1024 * 1024,
  /** Dates or timestamps in one `sequence`, and time windows that overlap. */
  temporalSequenceItems: 1_000_000,
  /** Characters in the name of a database, table, view or function. */
  nameLength: 255,
  /** Custom settings in one session. */
  settings: 10_000,
  /** Variables in one session. */
  variables: 10_000,
  /** Plans that one session keeps for statements that it may run again. */
  cachedPlans: 256,
  /** The plans that a session keeps for particular values of parameters. */
  cachedParameterPlans: 32,

  /** Length of one string that repeat, lpad, replace and the like build. */
  builtStringLength: 256 * 1024 * 1024,
  /** Elements in one array that sequence, array_repeat and the like build. */
  builtArrayLength: 50_000_000,
  /** Steps of our own regular-expression matcher, or cells of an edit distance, for one batch of rows, beyond a share for each character. */
  matchingSteps: 20_000_000,
  /** Characters in a regular expression. */
  regexLength: 100_000,
  /** Characters in a format of to_char, to_number or format_number. */
  numberFormatLength: 1000,

  /** Bytes in one line or record of a text, CSV or JSON file. */
  recordBytes: 128 * 1024 * 1024,
  /** Files and folders that one read lists. */
  sourceFiles: 1_000_000,
  /** Characters in a path or glob. */
  pathLength: 8192,
  /** Paths that the braces of one glob stand for. */
  globAlternatives: 4096,
  /** Levels of nesting in a JSON value or a file's schema. */
  documentDepth: 1000,
  /** Nulls that one variant_set or variant_insert adds to reach an index past the end of an array. */
  variantPadding: 1_000_000,
  /** Columns in one CSV record or inferred schema. */
  fileColumns: 20_480,
  /** Bytes that the footer of an ORC file or stripe expands to. */
  orcFooterBytes: 64 * 1024 * 1024,
  /** Items of arrays and maps in one batch of ORC rows, or entries in one dictionary. */
  orcBatchItems: 16_000_000,
  /** Bytes of strings in one batch of ORC rows, or in one dictionary. */
  orcBatchBytes: 512 * 1024 * 1024,

  /** Milliseconds that a sandboxed JavaScript function may spend on one batch of rows. */
  sandboxMilliseconds: 10_000,
  /** Bytes of memory that one statement's sandboxed functions have on one thread. */
  sandboxMemoryBytes: 128 * 1024 * 1024,
  /** Bytes that a sandboxed function may give for one batch of rows. */
  sandboxResultBytes: 64 * 1024 * 1024,
  /** Threads that run sandboxed functions; the rest wait their turn. */
  sandboxThreads: 8,

  /** Milliseconds to wait for a Spark cluster that does not answer, or that broke off a result. */
  clusterPatienceMilliseconds: 10_000,
  /** Milliseconds that it may take to open a session; its first one loads much of Spark. */
  clusterSessionMilliseconds: 60_000,
  /** Idle sessions that are kept on it, one for each set of settings. */
  clusterSessions: 32,
  /** Literal rows that go to it as SQL; more go as a file. */
  clusterInlineRows: 1000,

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
  /** Rows that a SCROLL cursor keeps in memory. */
  scrollRows: 1_000_000,
  /** Columns in a result: the protocol counts them in 16 bits. */
  resultColumns: 32_767,
  /** `$n` parameters in one statement, as in PostgreSQL. */
  parameters: 65_535,
  /** Savepoints in one transaction. */
  savepoints: 10_000,
  /** Statements that the engine works on at one time; the rest wait their turn. */
  runningQueries: 32,
  /** Statements that wait for that turn. More than the default for connections, each of which may have one. */
  waitingQueries: 1024,
  /** Milliseconds that a query of pg_catalog or information_schema may run. */
  catalogQueryMilliseconds: 15_000,
  /** Bytes in the result of such a query, which is held in memory. */
  catalogResultBytes: 128 * 1024 * 1024,

  /** Milliseconds for which statements go by what was learnt of a table of the cluster: its columns and its files. */
  clusterTableMilliseconds: 10_000,
  /** Milliseconds for which introspection goes by a list of the cluster's databases or tables that a query does not name. */
  clusterListMilliseconds: 60_000,
  /** The same for a table's columns. */
  clusterColumnsMilliseconds: 10 * 60_000,
  /** Milliseconds that introspection waits for the cluster. */
  clusterWaitMilliseconds: 2000,
  /** Milliseconds that it waits for the next answer about what a query names. */
  clusterNamedWaitMilliseconds: 10_000,
  /** Milliseconds after which introspection gives up one question to the cluster, or all waiting for what a query names. */
  clusterRequestMilliseconds: 60_000,
  /** Milliseconds for which introspection leaves a cluster alone that did not answer. */
  clusterRetryMilliseconds: 2000,
  /** Such questions that are open at one time. */
  clusterCatalogRequests: 4,
  /** Databases, tables and columns of the cluster that introspection lists at one time. */
  clusterDatabases: 1000,
  clusterTables: 5000,
  clusterColumns: 100_000,

  /** Sessions that remote DataFrame programs and shells have open. */
  remoteSessions: 1000,
  /** Milliseconds after which such a session is closed if its client has given no sign of life. */
  remoteIdleMilliseconds: 15 * 60_000,
  /** Calls that one such session has running, waiting or streaming. */
  remoteCalls: 256,
  /** Levels of objects and arrays in a plan that comes over the network. */
  planDepth: 1500,

  /** Statements that have ended and are still listed. */
  keptQueries: 500,
  /** Characters that are kept of such a statement's text, and of its error. */
  keptQueryLength: 4096,
  /** Nodes that are kept of its plan. */
  keptPlanNodes: 200,
  /** HTTP logins under one name and from one address that may wait behind a failed one. */
  waitingLogins: 16,
  /** Notices that one HTTP request gives back. */
  requestNotices: 100,
} as const;
