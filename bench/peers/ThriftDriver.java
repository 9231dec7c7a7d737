import com.fasterxml.jackson.databind.ObjectMapper;
import java.sql.*;
import java.util.*;

/** Runs each line of standard input on Spark's Thrift server, and prints its rows or its error as a line of JSON. */
public class ThriftDriver {
  public static void main(String[] args) throws Exception {
    Class.forName("org.apache.hive.jdbc.HiveDriver");
    Statement statement = connect("jdbc:hive2://127.0.0.1:" + args[0]).createStatement();
    ObjectMapper json = new ObjectMapper();
    for (Scanner input = new Scanner(System.in); input.hasNextLine(); ) {
      try (ResultSet result = statement.executeQuery(input.nextLine())) {
        System.out.println(json.writeValueAsString(rowsOf(result)));
      } catch (SQLException error) {
        System.out.println(json.writeValueAsString(error.getMessage()));
      }
    }
  }

  /** The server is still starting. */
  static Connection connect(String url) throws Exception {
    for (int attempt = 0; ; attempt++) {
      try {
        return DriverManager.getConnection(url, "tester", "");
      } catch (SQLException error) {
        if (attempt == 120) throw error;
        Thread.sleep(1000);
      }
    }
  }

  static List<String[]> rowsOf(ResultSet result) throws SQLException {
    int width = result.getMetaData().getColumnCount();
    List<String[]> rows = new ArrayList<>();
    while (result.next()) {
      String[] row = new String[width];
      for (int i = 0; i < width; i++) row[i] = result.getString(i + 1);
      rows.add(row);
    }
    return rows;
  }
}
