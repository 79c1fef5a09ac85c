// source: LDAP-179
// buggy: org.springframework.ldap:spring-ldap-core:1.3.1.RELEASE
// org.springframework:spring-jdbc:3.2.4.RELEASE org.springframework:spring-tx:3.2.4.RELEASE
// org.springframework:spring-core:3.2.4.RELEASE org.springframework:spring-beans:3.2.4.RELEASE
// com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224 org.slf4j:slf4j-nop:1.7.36
// fixed: org.springframework.ldap:spring-ldap-core:1.3.2.RELEASE
// org.springframework:spring-jdbc:3.2.4.RELEASE org.springframework:spring-tx:3.2.4.RELEASE
// org.springframework:spring-core:3.2.4.RELEASE org.springframework:spring-beans:3.2.4.RELEASE
// com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224 org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty:
// org.springframework.ldap.transaction.compensating.manager.ContextSourceAndDataSourceTransactionManager.doBegin
import com.zaxxer.hikari.HikariDataSource;
import javax.naming.directory.DirContext;
import org.springframework.ldap.CommunicationException;
import org.springframework.ldap.core.ContextSource;
import org.springframework.ldap.transaction.compensating.manager.*;
import org.springframework.transaction.support.TransactionTemplate;

/** A transaction over a database and a directory begins while the directory is down. */
public class SpringLdapDirectoryDownAtBegin implements ContextSource {
  @Override
  public DirContext getReadOnlyContext() {
    return getReadWriteContext();
  }

  @Override
  public DirContext getContext(String user, String password) {
    return getReadWriteContext();
  }

  @Override
  public DirContext getReadWriteContext() {
    throw new CommunicationException(new javax.naming.CommunicationException("directory is down"));
  }

  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      var transactions = new ContextSourceAndDataSourceTransactionManager();
      transactions.setDataSource(pool);
      transactions.setContextSource(new SpringLdapDirectoryDownAtBegin());
      try {
        new TransactionTemplate(transactions).execute(status -> "enrolled");
      } catch (RuntimeException failed) {
        System.out.println(failed.getMessage());
      }
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
