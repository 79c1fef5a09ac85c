// source: jOOQ#3234
// buggy: org.jooq:jooq:3.3.1+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.jooq:jooq:3.4.0+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.jooq.impl.AbstractQuery.execute
import com.zaxxer.hikari.HikariDataSource;
import org.jooq.*;
import org.jooq.impl.*;

/** A new record is inserted as a batch, through a pool. */
public class JooqBatchOfRecords {
  public static class Price extends UpdatableRecordImpl<Price> {
    public Price() {
      super(PRICES);
    }
  }

  public static class Prices extends TableImpl<Price> {
    final TableField<Price, Integer> cents = createField("CENTS", SQLDataType.INTEGER, this);

    Prices() {
      super("PRICES");
    }
  }

  private static final Prices PRICES = new Prices();

  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      DSLContext sql = DSL.using(pool, SQLDialect.H2);
      sql.execute("CREATE TABLE prices (cents INT)");
      Price tea = new Price();
      tea.setValue(PRICES.cents, 250);
      sql.batchInsert(tea).execute();
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
