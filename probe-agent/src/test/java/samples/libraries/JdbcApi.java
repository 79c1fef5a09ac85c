package samples.libraries;

import com.zaxxer.hikari.HikariDataSource;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.util.stream.Stream;

/** Calls every JDBC method on what came from a connection that has gone back to its pool. */
public final class JdbcApi {
  private JdbcApi() {}

  public static void main(String[] args) throws Exception {
    try (HikariDataSource source = JdbcTraffic.hikari()) {
      Connection connection = source.getConnection();
      CallableStatement statement = connection.prepareCall("select 1");
      ResultSet rows = statement.executeQuery();
      DatabaseMetaData about = connection.getMetaData();
      connection.close();
      walk(ResultSet.class, rows);
      walk(DatabaseMetaData.class, about);
      walk(CallableStatement.class, statement);
      walk(Connection.class, connection);
    }
  }

  /** Prints the calls that Revenant let through. It is set to throw, with a cause. */
  private static void walk(Class<?> api, Object object) throws IllegalAccessException {
    for (Method method : api.getMethods()) {
      Object[] blanks =
          Stream.of(method.getParameterTypes())
              .map(type -> Array.get(Array.newInstance(type, 1), 0))
              .toArray();
      try {
        method.invoke(object, blanks);
      } catch (InvocationTargetException e) {
        if (e.getCause() instanceof IllegalStateException refusal && refusal.getCause() != null) {
          continue;
        }
      }
      System.out.println(api.getSimpleName() + "." + method.getName());
    }
  }
}
