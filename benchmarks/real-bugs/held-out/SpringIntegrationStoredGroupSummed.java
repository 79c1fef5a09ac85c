// source: spring-integration#3785
// buggy: org.springframework.integration:spring-integration-jdbc:5.5.11 com.zaxxer:HikariCP:4.0.3
// com.h2database:h2:2.2.224 org.slf4j:slf4j-nop:1.7.36
// fixed: org.springframework.integration:spring-integration-jdbc:5.5.12 com.zaxxer:HikariCP:4.0.3
// com.h2database:h2:2.2.224 org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty:
// org.springframework.integration.handler.support.CollectionArgumentResolver.resolveArgument
// org.springframework.integration.handler.support.PayloadsArgumentResolver.resolveArgument
import com.zaxxer.hikari.HikariDataSource;
import java.util.List;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.core.io.ClassPathResource;
import org.springframework.integration.aggregator.MethodInvokingMessageGroupProcessor;
import org.springframework.integration.jdbc.store.JdbcMessageStore;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.messaging.support.GenericMessage;

/** A plain method adds up a group of messages that is kept in a database. */
public class SpringIntegrationStoredGroupSummed {
  public static class Till {
    public int total(List<Integer> prices) {
      return prices.stream().mapToInt(price -> price).sum();
    }
  }

  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      new ResourceDatabasePopulator(
              new ClassPathResource("org/springframework/integration/jdbc/schema-h2.sql"))
          .execute(pool);
      JdbcMessageStore store = new JdbcMessageStore(pool);
      store.addMessagesToGroup("basket", new GenericMessage<>(3), new GenericMessage<>(4));
      var till = new MethodInvokingMessageGroupProcessor(new Till(), "total");
      till.setBeanFactory(new DefaultListableBeanFactory());
      till.processMessageGroup(store.getMessageGroup("basket"));
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
