// source: KAFKA-20616
// buggy: org.apache.kafka:kafka-streams-test-utils:4.3.0 org.apache.kafka:kafka-streams:4.3.0
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.kafka:kafka-streams-test-utils:4.3.1 org.apache.kafka:kafka-streams:4.3.1
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.apache.kafka.streams.state.internals.RocksDBStore.createOffsetsCFOptions
// org.apache.kafka.streams.state.internals.RocksDBStore.openDB
// org.apache.kafka.streams.state.internals.RocksDBStore.close
// org.apache.kafka.streams.state.internals.RocksDBTimestampedStore.openRocksDB
import java.nio.file.Files;
import java.time.*;
import java.util.Properties;
import org.apache.kafka.common.serialization.*;
import org.apache.kafka.streams.*;
import org.apache.kafka.streams.kstream.*;

/** Orders are counted by the minute in a persistent store, and the application is closed. */
public class KafkaCountsInWindows {
  public static void main(String[] args) throws Exception {
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream("orders", Consumed.with(Serdes.String(), Serdes.String()))
        .groupByKey()
        .windowedBy(TimeWindows.ofSizeWithNoGrace(Duration.ofMinutes(1)))
        .count();
    Properties settings = new Properties();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "shop");
    settings.put(StreamsConfig.STATE_DIR_CONFIG, Files.createTempDirectory("state").toString());
    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build(), settings)) {
      driver
          .createInputTopic("orders", new StringSerializer(), new StringSerializer())
          .pipeInput("tea", "one", Instant.EPOCH);
    }
  }
}
