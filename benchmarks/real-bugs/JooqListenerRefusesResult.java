// source: jOOQ#12568
// buggy: org.jooq:jooq:3.15.4+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.jooq:jooq:3.15.5+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.jooq.impl.CursorImpl$CursorResultSet.close
import com.zaxxer.hikari.HikariDataSource;
import org.jooq.*;
import org.jooq.impl.*;

/** A listener throws when a cursor is closed that brought too many rows. */
public class JooqListenerRefusesResult extends DefaultExecuteListener {
  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      Configuration settings =
          new DefaultConfiguration()
              .set(pool)
              .set(SQLDialect.H2)
              .set(new JooqListenerRefusesResult());
      try (Cursor<?> rows = settings.dsl().fetchLazy("SELECT * FROM SYSTEM_RANGE(1, 5)")) {
        rows.fetchNext(4);
      } catch (IllegalStateException refused) {
        System.out.println(refused.getMessage());
      }
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }

  @Override
  public void fetchEnd(ExecuteContext query) {
    if (query.rows() > 3) {
      throw new IllegalStateException("too many rows");
    }
  }
}
