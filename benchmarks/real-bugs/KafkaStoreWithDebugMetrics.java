// source: KAFKA-14432
// buggy:
// org.apache.kafka:kafka-streams-test-utils:3.3.1+org.apache.kafka:kafka-streams:3.3.1+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.apache.kafka:kafka-streams-test-utils:3.5.0+org.apache.kafka:kafka-streams:3.5.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.apache.kafka.streams.state.internals.RocksDBStore.maybeSetUpStatistics
// org.apache.kafka.streams.state.internals.RocksDBStore.addValueProvidersToMetricsRecorder
// org.apache.kafka.streams.state.internals.RocksDBStore.close
// org.apache.kafka.streams.state.internals.metrics.RocksDBMetricsRecorder.removeValueProviders
import java.nio.file.*;
import java.util.Properties;
import org.apache.kafka.common.serialization.*;
import org.apache.kafka.streams.*;
import org.apache.kafka.streams.kstream.*;

/** A table in RocksDB is opened and closed while metrics are recorded at the debug level. */
public class KafkaStoreWithDebugMetrics {
  public static void main(String[] args) throws Exception {
    StreamsBuilder builder = new StreamsBuilder();
    builder.table(
        "prices", Consumed.with(Serdes.String(), Serdes.String()), Materialized.as("latest"));
    Properties settings = new Properties();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "shop");
    settings.put(StreamsConfig.STATE_DIR_CONFIG, Files.createTempDirectory("state").toString());
    settings.put(StreamsConfig.METRICS_RECORDING_LEVEL_CONFIG, "DEBUG");
    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build(), settings)) {
      driver
          .createInputTopic("prices", new StringSerializer(), new StringSerializer())
          .pipeInput("tea", "12");
    }
  }
}
