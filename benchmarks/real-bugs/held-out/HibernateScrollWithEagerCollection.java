// source: HHH-17826
// buggy: org.hibernate.orm:hibernate-core:6.4.4.Final com.zaxxer:HikariCP:4.0.3
// com.h2database:h2:2.2.224 org.slf4j:slf4j-nop:1.7.36
// fixed: org.hibernate.orm:hibernate-core:6.4.5.Final com.zaxxer:HikariCP:4.0.3
// com.h2database:h2:2.2.224 org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.hibernate.internal.ScrollableResultsImpl.prepareCurrentRow
import com.zaxxer.hikari.HikariDataSource;
import jakarta.persistence.*;
import java.util.*;
import org.hibernate.*;
import org.hibernate.cfg.Configuration;

/** Products that load their labels eagerly are scrolled through outside a transaction. */
public class HibernateScrollWithEagerCollection {
  @Entity(name = "Product")
  public static class Product {
    @Id @GeneratedValue long id;

    @ElementCollection(fetch = FetchType.EAGER)
    Set<String> labels = new HashSet<>(Set.of("fresh"));
  }

  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      Configuration settings = new Configuration().addAnnotatedClass(Product.class);
      settings.getProperties().put("hibernate.connection.datasource", pool);
      settings.setProperty("hibernate.hbm2ddl.auto", "create-only");
      try (SessionFactory sessions = settings.buildSessionFactory()) {
        sessions.inTransaction(session -> session.persist(new Product()));
        try (Session session = sessions.openSession();
            ScrollableResults<Product> products =
                session
                    .createQuery("from Product", Product.class)
                    .scroll(ScrollMode.FORWARD_ONLY)) {
          while (products.next()) {
            System.out.println(products.get().labels);
          }
        }
      }
    }
  }
}
