// needs: org.apache.kafka:kafka-streams-test-utils:4.4.0 org.slf4j:slf4j-nop:1.7.36
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Properties;
import org.apache.kafka.common.serialization.*;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.*;
import org.apache.kafka.streams.kstream.*;
import org.apache.kafka.streams.state.KeyValueIterator;

/** Counts, windows and sessions in RocksDB stores, whose old segments expire while it runs. */
public class KafkaStreamsStores {
  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("stores");
    Properties settings = new Properties();
    settings.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
    settings.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.StringSerde.class);
    settings.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.StringSerde.class);
    settings.put(StreamsConfig.METRICS_RECORDING_LEVEL_CONFIG, "DEBUG");
    try (TopologyTestDriver driver = new TopologyTestDriver(topology(), settings)) {
      TestInputTopic<String, String> orders =
          driver.createInputTopic("orders", new StringSerializer(), new StringSerializer());
      for (int i = 0; i < 400; i++) {
        orders.pipeInput("customer" + i % 20, "item" + i, Instant.ofEpochSecond(i));
      }
      System.out.println("totals " + count(driver.getKeyValueStore("totals").all()));
      System.out.println("windows " + count(driver.getWindowStore("windows").all()));
      System.out.println(
          "sessions " + count(driver.getSessionStore("sessions").fetch("customer3")));
      // The store has to close an iterator that is still open when it shuts down.
      System.out.println("first " + driver.getKeyValueStore("totals").range("c", "d").next());
    } finally {
      Utils.delete(folder.toFile());
    }
  }

  private static Topology topology() {
    StreamsBuilder builder = new StreamsBuilder();
    KGroupedStream<String, String> orders = builder.<String, String>stream("orders").groupByKey();
    orders.count(Materialized.as("totals"));
    orders
        .windowedBy(TimeWindows.ofSizeWithNoGrace(Duration.ofSeconds(30)))
        .count(Materialized.as("windows"));
    orders
        .windowedBy(SessionWindows.ofInactivityGapWithNoGrace(Duration.ofSeconds(25)))
        .count(Materialized.as("sessions"));
    return builder.build();
  }

  private static int count(KeyValueIterator<?, ?> entries) {
    try (entries) {
      int count = 0;
      for (; entries.hasNext(); entries.next()) {
        count++;
      }
      return count;
    }
  }
}
