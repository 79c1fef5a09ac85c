// source: hutool@b0ade3f1d
// buggy: cn.hutool:hutool-db:5.0.6 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// fixed: cn.hutool:hutool-db:5.1.0 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: cn.hutool.db.sql.SqlExecutor.callQuery
import cn.hutool.db.sql.SqlExecutor;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.*;

/** A function in the database is called, and its result is read. */
public class HutoolProcedureResultRead {
  public static void main(String[] args) throws Exception {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      try (Connection connection = pool.getConnection();
          ResultSet rows = SqlExecutor.callQuery(connection, "CALL UPPER(?)", "tea")) {
        while (rows.next()) {
          System.out.println(rows.getString(1));
        }
      }
    }
  }
}
