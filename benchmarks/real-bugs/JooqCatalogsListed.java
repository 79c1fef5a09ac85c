// source: jOOQ#4762
// buggy: org.jooq:jooq:3.7.1+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.jooq:jooq:3.8.0+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.jooq.impl.MetaImpl.meta org.jooq.impl.MetaImpl.getCatalogs
import com.zaxxer.hikari.HikariDataSource;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** The catalogs of a database are listed through a pool. */
public class JooqCatalogsListed {
  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      System.out.println(DSL.using(pool, SQLDialect.H2).meta().getCatalogs().size());
    }
  }
}
