// source: kafka RocksDBStore.closeNativeResources
// buggy: org.apache.kafka:kafka-streams-test-utils:4.2.0 org.apache.kafka:kafka-streams:4.2.0
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.kafka:kafka-streams-test-utils:4.3.1 org.apache.kafka:kafka-streams:4.3.1
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.apache.kafka.streams.state.internals.RocksDBStore.openDB
// org.apache.kafka.streams.state.internals.RocksDBStore.closeNativeResources
import java.nio.file.*;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.*;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.*;

/** A persistent store is started on a folder whose database is damaged, and is then closed. */
public class KafkaStoreCannotOpen {
  public static void main(String[] args) throws Exception {
    Path state = Files.createTempDirectory("state");
    Path database = Files.createDirectories(state.resolve("rocksdb/prices"));
    Files.writeString(database.resolve("CURRENT"), "damaged");
    Properties settings = new Properties();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "shop");
    MockProcessorContext<Void, Void> context =
        new MockProcessorContext<>(settings, new TaskId(0, 0), state.toFile());
    KeyValueStore<String, String> prices =
        Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore("prices"), Serdes.String(), Serdes.String())
            .withLoggingDisabled()
            .build();
    try {
      prices.init(context.getStateStoreContext(), prices);
    } catch (ProcessorStateException damaged) {
      System.out.println("damaged");
    } finally {
      prices.close();
    }
  }
}
