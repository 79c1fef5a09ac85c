// source: DBCP-417
// buggy: org.apache.commons:commons-dbcp2:2.0 org.apache.commons:commons-pool2:2.6.2
// org.apache.geronimo.components:geronimo-transaction:3.1.5 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.commons:commons-dbcp2:2.0.1 org.apache.commons:commons-pool2:2.6.2
// org.apache.geronimo.components:geronimo-transaction:3.1.5 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.apache.commons.dbcp2.managed.ManagedConnection.transactionComplete
import java.sql.*;
import javax.transaction.TransactionManager;
import org.apache.commons.dbcp2.managed.BasicManagedDataSource;
import org.apache.geronimo.transaction.manager.TransactionManagerImpl;

/** A connection is borrowed and closed inside a managed transaction, which then commits. */
public class DbcpClosedBeforeCommit {
  public static void main(String[] args) throws Exception {
    TransactionManager transactions = new TransactionManagerImpl();
    BasicManagedDataSource pool = new BasicManagedDataSource();
    pool.setDriverClassName("org.h2.Driver");
    pool.setUrl("jdbc:h2:mem:shop");
    pool.setTransactionManager(transactions);
    transactions.begin();
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("SELECT 1");
    }
    transactions.commit();
    System.out.println(pool.getNumActive() + " in use");
    pool.close();
  }
}
