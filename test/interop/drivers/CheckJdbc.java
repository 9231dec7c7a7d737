import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.*;
import java.time.*;
import java.util.*;
import org.postgresql.PGConnection;
import org.postgresql.util.PGInterval;

/** pgjdbc. A statement is run seven times where it matters, since the driver turns to binary after five. */
public class CheckJdbc {
  static final Map<String, Object> SCALARS = Map.ofEntries(
      Map.entry("flag", true),
      Map.entry("tiny", (short) -8),
      Map.entry("small", (short) 300),
      Map.entry("whole", -70000),
      Map.entry("big", 9007199254740993L),
      Map.entry("single", 1.5f),
      Map.entry("wide", 0.1),
      Map.entry("exact", new BigDecimal("-12345678901234.5678")),
      Map.entry("words", "na\u00efve \"text\""),
      Map.entry("bytes", new byte[] {0, -1}),
      Map.entry("day", LocalDate.of(2024, 2, 29)),
      Map.entry("clock", LocalTime.parse("09:30:00.25")),
      Map.entry("moment", OffsetDateTime.parse("2024-02-29T09:30:00.25Z")),
      Map.entry("local", LocalDateTime.parse("2024-02-29T09:30:00.25")),
      Map.entry("span", new PGInterval(0, 0, 1, 2, 3, 4.5)),
      Map.entry("months", new PGInterval(0, 2, 0, 0, 0, 0)));

  static Connection db;

  public static void main(String[] args) throws Exception {
    db = DriverManager.getConnection(args[0], System.getenv("PGUSER"), System.getenv("PGPASSWORD"));
    results();
    parameters();
    cancel();
    changedTable();
    databaseMetaData();
    resultSetMetaData();
    db.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    check(Connection.TRANSACTION_REPEATABLE_READ, db.getTransactionIsolation());
    db.setAutoCommit(false);
    batchAndSavepoint();
    paging();
    check(true, db.isValid(60));
  }

  static void check(Object expected, Object actual) {
    if (!Objects.deepEquals(expected, actual)) throw new AssertionError("Expected " + expected + ", but got " + actual);
  }

  static ResultSet firstRow(ResultSet rows) throws SQLException {
    check(true, rows.next());
    return rows;
  }

  static long countEntries() throws SQLException {
    return firstRow(db.createStatement().executeQuery("SELECT count(*) FROM entries")).getLong(1);
  }

  static Object read(ResultSet row, String name, Class<?> type) throws SQLException {
    return type == byte[].class ? row.getBytes(name) : row.getObject(name, type);
  }

  /** The named columns of each row, parted by spaces. */
  static List<String> listed(ResultSet rows, String... names) throws SQLException {
    var lines = new ArrayList<String>();
    while (rows.next()) {
      var values = new StringJoiner(" ");
      for (var name : names) values.add(rows.getString(name));
      lines.add(values.toString());
    }
    return lines;
  }

  static void databaseMetaData() throws SQLException {
    db.createStatement().execute("CREATE TABLE Notes (id INT NOT NULL COMMENT 'Key', body VARCHAR(9) DEFAULT 'none',"
        + " price DECIMAL(7, 2)) COMMENT 'Jottings'; CREATE FUNCTION twice(x INT) RETURNS BIGINT RETURN x * 2");
    var about = db.getMetaData();
    var schema = db.getSchema();
    check(true, listed(about.getCatalogs(), "TABLE_CAT").contains(db.getCatalog()));
    check(List.of("jdbc"), listed(about.getSchemas(null, schema), "TABLE_SCHEM"));
    check(List.of("Notes TABLE Jottings"), listed(about.getTables(null, schema, "N%", null), "TABLE_NAME", "TABLE_TYPE", "REMARKS"));
    check(List.of("endless", "samples"), listed(about.getTables(null, schema, "%", new String[] {"VIEW"}), "TABLE_NAME"));
    check(List.of("id int4 10 0 NO null Key", "body varchar 9 0 YES 'none' null", "price numeric 7 2 YES null null"),
        listed(about.getColumns(null, schema, "Notes", "%"),
            "COLUMN_NAME", "TYPE_NAME", "COLUMN_SIZE", "DECIMAL_DIGITS", "IS_NULLABLE", "COLUMN_DEF", "REMARKS"));
    check(List.of("returnValue int8", "x int4"), listed(about.getFunctionColumns(null, schema, "twice", "%"), "COLUMN_NAME", "TYPE_NAME"));
    check(true, listed(about.getTablePrivileges(null, schema, "Notes"), "GRANTEE", "PRIVILEGE").contains("admin SELECT"));
    check(true, listed(about.getTypeInfo(), "TYPE_NAME").contains("timestamptz"));
    check(63, about.getMaxTableNameLength());
    for (var none : List.of(about.getPrimaryKeys(null, schema, "Notes"), about.getImportedKeys(null, schema, "Notes"),
        about.getIndexInfo(null, schema, "Notes", false, true), about.getUDTs(null, schema, "%", null))) {
      check(false, none.next());
    }
  }

  static void resultSetMetaData() throws SQLException {
    var columns = db.createStatement().executeQuery("SELECT id AS key, price, array(id) FROM notes").getMetaData();
    check(List.of("Notes", "Notes", ""), List.of(columns.getTableName(1), columns.getTableName(2), columns.getTableName(3)));
    check(List.of(ResultSetMetaData.columnNoNulls, ResultSetMetaData.columnNullable), List.of(columns.isNullable(1), columns.isNullable(2)));
    check(List.of("int4", "numeric", "_int4"), List.of(columns.getColumnTypeName(1), columns.getColumnTypeName(2), columns.getColumnTypeName(3)));
    check(List.of(7, 2), List.of(columns.getPrecision(2), columns.getScale(2)));
  }

  static void results() throws SQLException {
    var query = db.prepareStatement("SELECT * FROM samples");
    for (int run = 0; run < 7; run++) {
      var row = firstRow(query.executeQuery());
      for (var scalar : SCALARS.entrySet()) {
        check(scalar.getValue(), read(row, scalar.getKey(), scalar.getValue().getClass()));
      }
      check(new String[] {"a b", null}, row.getArray("names").getArray());
      check("{\"a\":1,\"b\":null}", row.getString("record"));
      check("{\"k\":2}", row.getString("pairs"));
      check(null, row.getObject("nothing"));
      check(4, row.getMetaData().getScale(row.findColumn("exact")));
    }
  }

  static void parameters() throws SQLException {
    for (var scalar : SCALARS.entrySet()) {
      var query = db.prepareStatement("SELECT count(*) FROM samples WHERE " + scalar.getKey() + " = ?");
      for (int run = 0; run < 7; run++) {
        query.setObject(1, scalar.getValue());
        check(List.of(scalar.getKey(), 1), List.of(scalar.getKey(), firstRow(query.executeQuery()).getInt(1)));
      }
    }
    var query = db.prepareStatement("SELECT array_contains(?, whole) FROM samples WHERE moment = ?");
    query.setArray(1, db.createArrayOf("int4", new Integer[] {1, -70000}));
    query.setTimestamp(2, Timestamp.from(Instant.parse("2024-02-29T09:30:00.25Z")));
    check(true, firstRow(query.executeQuery()).getBoolean(1));
  }

  static void cancel() throws SQLException {
    var statement = db.createStatement();
    statement.setQueryTimeout(1);
    try {
      statement.executeQuery("SELECT * FROM endless");
      throw new AssertionError("The query ended.");
    } catch (SQLException error) {
      check("57014", error.getSQLState());
    }
  }

  static void changedTable() throws SQLException {
    db.createStatement().execute("CREATE TABLE widened (a INT)");
    var query = db.prepareStatement("SELECT * FROM widened");
    for (int run = 0; run < 7; run++) query.executeQuery();
    db.createStatement().execute("ALTER TABLE widened ADD COLUMN b INT");
    check(2, query.executeQuery().getMetaData().getColumnCount());
  }

  static void batchAndSavepoint() throws Exception {
    var insert = db.prepareStatement("INSERT INTO entries VALUES (?, ?, ?, ?)");
    for (int i = 0; i < 300; i++) {
      insert.setInt(1, i);
      insert.setString(2, i % 2 == 0 ? "it's " + i : null);
      insert.setBigDecimal(3, BigDecimal.valueOf(i, 2));
      insert.setDate(4, java.sql.Date.valueOf("2024-02-29"));
      insert.addBatch();
    }
    check(300, Arrays.stream(insert.executeBatch()).sum());
    var savepoint = db.setSavepoint();
    check(1L, db.unwrap(PGConnection.class).getCopyAPI().copyIn("COPY entries (id) FROM STDIN", new StringReader("7\n")));
    check(301L, countEntries());
    db.rollback(savepoint);
    db.commit();
    check(300L, countEntries());
  }

  static void paging() throws SQLException {
    var open = new ArrayList<ResultSet>();
    for (int size : new int[] {700, 1000}) {
      var statement = db.createStatement();
      statement.setFetchSize(size);
      open.add(statement.executeQuery("SELECT id FROM range(5000)"));
    }
    for (long id = 0; id < 5000; id++) for (var rows : open) check(id, firstRow(rows).getLong(1));
    for (var rows : open) check(false, rows.next());
  }
}
