// source: mybatis-plus#3390
// buggy: com.baomidou:mybatis-plus-extension:3.4.2 org.springframework:spring-jdbc:5.3.8
// org.springframework:spring-context:5.3.8 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: com.baomidou:mybatis-plus-extension:3.4.3.1 org.springframework:spring-jdbc:5.3.8
// org.springframework:spring-context:5.3.8 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.baomidou.mybatisplus.extension.toolkit.SqlRunner.selectPage
// java: --add-opens=java.base/java.lang=ALL-UNNAMED
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import com.baomidou.mybatisplus.extension.spring.MybatisSqlSessionFactoryBean;
import com.baomidou.mybatisplus.extension.toolkit.SqlRunner;
import com.zaxxer.hikari.HikariDataSource;

/** One page of a query in plain SQL is fetched outside any transaction. */
public class MyBatisPlusPageOfRawQuery {
  public static void main(String[] args) throws Exception {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      MybatisSqlSessionFactoryBean sessions = new MybatisSqlSessionFactoryBean();
      sessions.setDataSource(pool);
      sessions.setGlobalConfig(GlobalConfigUtils.defaults().setEnableSqlRunner(true));
      sessions.afterPropertiesSet();
      System.out.println(SqlRunner.db().selectPage(new Page<>(1, 10), "SELECT 'tea'").getRecords());
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
