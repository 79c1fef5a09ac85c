// source: jOOQ#7569
// buggy: org.jooq:jooq:3.11.0+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.jooq:jooq:3.12.0+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.jooq.impl.CursorImpl.fetchNext org.jooq.impl.CursorImpl$CursorIterator.fetchNext
// org.jooq.impl.DefaultExecuteContext.<init>
import com.zaxxer.hikari.HikariDataSource;
import org.jooq.*;
import org.jooq.impl.*;

/** A row is fetched through a pool, changed and stored. */
public class JooqRecordFetchedAndStored {
  public static class Price extends UpdatableRecordImpl<Price> {
    public Price() {
      super(PRICES);
    }
  }

  public static class Prices extends TableImpl<Price> {
    final TableField<Price, Integer> id = createField("ID", SQLDataType.INTEGER);
    final TableField<Price, Integer> cents = createField("CENTS", SQLDataType.INTEGER);

    Prices() {
      super(DSL.name("PRICES"));
    }

    @Override
    public Class<Price> getRecordType() {
      return Price.class;
    }

    @Override
    public UniqueKey<Price> getPrimaryKey() {
      return org.jooq.impl.Internal.createUniqueKey(this, id);
    }
  }

  private static final Prices PRICES = new Prices();

  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      DSLContext sql = DSL.using(pool, SQLDialect.H2);
      sql.execute("CREATE TABLE prices (id INT PRIMARY KEY, cents INT) AS SELECT 1, 250");
      Price tea = sql.fetchOne(PRICES);
      tea.set(PRICES.cents, 275);
      System.out.println(tea.store());
    }
  }
}
