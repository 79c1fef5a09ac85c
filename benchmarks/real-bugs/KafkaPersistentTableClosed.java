// source: kafka#9498
// buggy: org.apache.kafka:kafka-streams-test-utils:2.7.0+org.apache.kafka:kafka-streams:2.7.0
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.kafka:kafka-streams-test-utils:2.8.0+org.apache.kafka:kafka-streams:2.8.0
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty:
// org.apache.kafka.streams.state.internals.RocksDBGenericOptionsToDbOptionsColumnFamilyOptionsAdapter.close
import java.nio.file.Files;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.*;
import org.apache.kafka.streams.kstream.*;

/** A topology with one table in RocksDB is started and stopped. */
public class KafkaPersistentTableClosed {
  public static void main(String[] args) throws Exception {
    StreamsBuilder builder = new StreamsBuilder();
    builder.table("stock", Consumed.with(Serdes.String(), Serdes.Long()), Materialized.as("left"));
    Properties settings = new Properties();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "shop");
    settings.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, "127.0.0.1:0");
    settings.put(StreamsConfig.STATE_DIR_CONFIG, Files.createTempDirectory("state").toString());
    new TopologyTestDriver(builder.build(), settings).close();
  }
}
