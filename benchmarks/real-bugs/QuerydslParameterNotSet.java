// source: querydsl#2395
// buggy: com.querydsl:querydsl-sql:4.4.0+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: com.querydsl:querydsl-sql:5.0.0+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.querydsl.sql.AbstractSQLQuery.iterateSingle
import com.querydsl.core.types.ParamNotSetException;
import com.querydsl.core.types.dsl.Param;
import com.querydsl.sql.*;
import com.zaxxer.hikari.HikariDataSource;

/** An iterator is asked for over a query whose parameter has no value. */
public class QuerydslParameterNotSet {
  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      SQLQueryFactory queries = new SQLQueryFactory(new Configuration(H2Templates.DEFAULT), pool);
      try (var rows = queries.select(new Param<>(String.class, "product")).iterate()) {
        rows.forEachRemaining(System.out::println);
      } catch (ParamNotSetException missing) {
        System.out.println(missing.getMessage());
      }
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
