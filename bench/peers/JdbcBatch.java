// Inserts rows as one pgjdbc batch, commits, and prints the milliseconds that took. Arguments: the URL and the number of rows.
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.time.LocalDate;

public class JdbcBatch {
  public static void main(String[] args) throws Exception {
    int rows = Integer.parseInt(args[1]);
    try (Connection connection = DriverManager.getConnection(args[0]);
        PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?, ?)")) {
      connection.setAutoCommit(false);
      long start = System.nanoTime();
      for (int id = 0; id < rows; id++) {
        insert.setLong(1, id);
        insert.setString(2, "item " + id);
        insert.setBigDecimal(3, new BigDecimal("12.50"));
        insert.setObject(4, LocalDate.of(2030, 1, 2));
        insert.addBatch();
      }
      insert.executeBatch();
      connection.commit();
      System.out.println((System.nanoTime() - start) / 1e6);
    }
  }
}
