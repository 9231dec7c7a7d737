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
    if (type == PGInterval.class) return new PGInterval(row.getString(name));
    return type == byte[].class ? row.getBytes(name) : row.getObject(name, type);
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
        if (scalar.getValue() instanceof PGInterval span) query.setObject(1, span.getValue(), Types.OTHER);
        else query.setObject(1, scalar.getValue());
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
