// source: jOOQ#14236
// buggy: org.jooq:jooq:3.16.11 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.jooq:jooq:3.16.12 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.jooq.impl.DefaultDiagnosticsContext.resultSetColumnNames
import com.zaxxer.hikari.HikariDataSource;
import java.sql.*;
import java.util.*;
import org.jooq.Configuration;
import org.jooq.DiagnosticsContext;
import org.jooq.SQLDialect;
import org.jooq.impl.*;

/** Complaints about unread columns are collected during a query, and printed after it. */
public class JooqDiagnosticsReadLater extends DefaultDiagnosticsListener {
  private final List<DiagnosticsContext> complaints = new ArrayList<>();

  @Override
  public void tooManyColumnsFetched(DiagnosticsContext complaint) {
    complaints.add(complaint);
  }

  public static void main(String[] args) throws Exception {
    JooqDiagnosticsReadLater listener = new JooqDiagnosticsReadLater();
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      Configuration settings =
          new DefaultConfiguration().set(pool).set(SQLDialect.H2).set(listener);
      try (Connection connection = settings.dsl().diagnosticsConnection();
          Statement query = connection.createStatement();
          ResultSet rows = query.executeQuery("SELECT 'tea', 3")) {
        while (rows.next()) {
          System.out.println(rows.getString(1));
        }
      }
      for (DiagnosticsContext complaint : listener.complaints) {
        System.out.println(complaint.resultSetFetchedColumnNames());
      }
    }
  }
}
