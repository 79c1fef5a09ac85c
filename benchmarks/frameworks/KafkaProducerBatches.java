// needs: org.apache.kafka:kafka-clients:4.4.0 org.slf4j:slf4j-nop:1.7.36
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.*;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.message.*;
import org.apache.kafka.common.protocol.*;
import org.apache.kafka.common.requests.*;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Producers that are short of memory, and a broker that makes them retry and split their batches.
 */
public class KafkaProducerBatches {
  private static final int PARTITIONS = 3;
  private static final int LARGEST_BATCH = 40_000;
  private static final Uuid TOPIC = new Uuid(1, 1);
  private static final AtomicInteger batches = new AtomicInteger();

  public static void main(String[] args) throws Exception {
    try (ServerSocket broker = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
      inBackground(() -> accept(broker));
      String address = broker.getInetAddress().getHostAddress() + ":" + broker.getLocalPort();
      System.out.println("plain " + produce(address, "none", 4_096));
      System.out.println("gzip " + produce(address, "gzip", 4_096));
      System.out.println("split " + produce(address, "none", 2 * LARGEST_BATCH));
    }
  }

  private static Map<String, Integer> produce(String address, String compression, int batchSize)
      throws Exception {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers",
            address,
            "compression.type",
            compression,
            "batch.size",
            batchSize,
            "buffer.memory",
            8 * batchSize,
            "enable.idempotence",
            false,
            "enable.metrics.push",
            false,
            "retry.backoff.ms",
            1);
    Map<String, Integer> outcomes = new ConcurrentSkipListMap<>();
    Callback count =
        (sent, e) -> outcomes.merge(e == null ? "ok" : e.getClass().getName(), 1, Integer::sum);
    var bytes = new ByteArraySerializer();
    try (var producer = new KafkaProducer<>(settings, bytes, bytes)) {
      Callable<Void> sender =
          () -> {
            Random random = new Random(1);
            for (int i = 0; i < 600; i++) {
              byte[] value = new byte[i % 50 == 0 ? 6_000 : random.nextInt(900)];
              random.nextBytes(value);
              producer.send(new ProducerRecord<>("orders", i % PARTITIONS, null, value), count);
            }
            return null;
          };
      ExecutorService threads = Executors.newFixedThreadPool(3);
      for (Future<Void> done : threads.invokeAll(Collections.nCopies(3, sender))) {
        done.get();
      }
      threads.shutdown();
    }
    return outcomes;
  }

  private static Void accept(ServerSocket broker) throws IOException {
    while (true) {
      Socket client = broker.accept();
      inBackground(() -> serve(client));
    }
  }

  private static Void serve(Socket client) throws IOException {
    try (client) {
      client.setTcpNoDelay(true);
      var in = new DataInputStream(client.getInputStream());
      var out = new DataOutputStream(new BufferedOutputStream(client.getOutputStream()));
      while (true) {
        ByteBuffer request = ByteBuffer.wrap(in.readNBytes(in.readInt()));
        RequestHeader header = RequestHeader.parse(request);
        ApiMessage answer =
            switch (header.apiKey()) {
              case API_VERSIONS -> versions();
              case METADATA -> metadata(client);
              default ->
                  store(
                      new ProduceRequestData(new ByteBufferAccessor(request), header.apiVersion()));
            };
        ResponseHeader reply = header.toResponseHeader();
        ByteBuffer response =
            RequestUtils.serialize(
                reply.data(), reply.headerVersion(), answer, header.apiVersion());
        out.writeInt(response.remaining());
        out.write(response.array(), 0, response.remaining());
        out.flush();
      }
    }
  }

  private static ApiMessage versions() {
    var versions = new ApiVersionsResponseData();
    for (ApiKeys key : List.of(ApiKeys.API_VERSIONS, ApiKeys.METADATA, ApiKeys.PRODUCE)) {
      versions
          .apiKeys()
          .add(
              new ApiVersionsResponseData.ApiVersion()
                  .setApiKey(key.id)
                  .setMinVersion(key.oldestVersion())
                  .setMaxVersion(key.latestVersion(false)));
    }
    return versions;
  }

  private static ApiMessage metadata(Socket client) {
    var topic =
        new MetadataResponseData.MetadataResponseTopic().setName("orders").setTopicId(TOPIC);
    for (int i = 0; i < PARTITIONS; i++) {
      topic
          .partitions()
          .add(new MetadataResponseData.MetadataResponsePartition().setPartitionIndex(i));
    }
    var cluster = new MetadataResponseData().setClusterId("loopback");
    cluster.topics().add(topic);
    cluster
        .brokers()
        .add(
            new MetadataResponseData.MetadataResponseBroker()
                .setHost(client.getLocalAddress().getHostAddress())
                .setPort(client.getLocalPort()));
    return cluster;
  }

  private static ApiMessage store(ProduceRequestData request) {
    var response = new ProduceResponseData();
    for (var topic : request.topicData()) {
      var stored =
          new ProduceResponseData.TopicProduceResponse()
              .setName(topic.name())
              .setTopicId(topic.topicId());
      for (var batch : topic.partitionData()) {
        Errors error =
            batches.incrementAndGet() % 20 == 0 ? Errors.NOT_ENOUGH_REPLICAS : Errors.NONE;
        if (batch.records().sizeInBytes() > LARGEST_BATCH) {
          error = Errors.MESSAGE_TOO_LARGE;
        }
        stored
            .partitionResponses()
            .add(
                new ProduceResponseData.PartitionProduceResponse()
                    .setIndex(batch.index())
                    .setErrorCode(error.code()));
      }
      response.responses().add(stored);
    }
    return response;
  }

  /** The task ends with an exception when its socket closes. */
  private static void inBackground(Callable<Void> task) {
    Thread thread = new Thread(new FutureTask<>(task));
    thread.setDaemon(true);
    thread.start();
  }
}
