// source: KAFKA-19012
// buggy: org.apache.kafka:kafka-clients:4.1.1+org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.kafka:kafka-clients:4.1.2+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.apache.kafka.clients.producer.internals.Sender.sendProducerData
// org.apache.kafka.clients.producer.internals.Sender.failBatch
// org.apache.kafka.clients.producer.internals.Sender.completeBatch
// org.apache.kafka.clients.producer.internals.Sender.sendProduceRequest
// org.apache.kafka.clients.producer.internals.RecordAccumulator.deallocate
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.concurrent.*;
import org.apache.kafka.clients.producer.*;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.message.*;
import org.apache.kafka.common.protocol.*;
import org.apache.kafka.common.requests.*;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A broker stops reading in the middle of a retried batch, until its delivery has timed out. */
public class KafkaBatchExpiresMidSend {
  private static final Uuid TOPIC = Uuid.randomUuid();
  private static final CountDownLatch EXPIRED = new CountDownLatch(1);
  private static final CountDownLatch RETRY_READ = new CountDownLatch(1);
  private static volatile boolean refused;

  public static void main(String[] args) throws Exception {
    try (ServerSocket broker = new ServerSocket()) {
      broker.setReceiveBufferSize(8_192);
      broker.bind(new InetSocketAddress("127.0.0.1", 0));
      inBackground(() -> accept(broker));
      Map<String, Object> settings = new HashMap<>();
      settings.put("bootstrap.servers", "127.0.0.1:" + broker.getLocalPort());
      settings.put("enable.idempotence", false);
      settings.put("enable.metrics.push", false);
      settings.put("batch.size", 500_000);
      settings.put("send.buffer.bytes", 8_192);
      settings.put("linger.ms", 0);
      settings.put("retry.backoff.ms", 2_000);
      settings.put("retry.backoff.max.ms", 2_000);
      settings.put("request.timeout.ms", 6_000);
      settings.put("delivery.timeout.ms", 6_000);
      var bytes = new ByteArraySerializer();
      try (var producer = new KafkaProducer<>(settings, bytes, bytes)) {
        producer.send(
            new ProducerRecord<>("scans", new byte[400_000]),
            (sent, failure) -> EXPIRED.countDown());
        RETRY_READ.await();
      }
    }
  }

  private static Void accept(ServerSocket broker) throws IOException {
    while (true) {
      Socket client = broker.accept();
      inBackground(() -> serve(client));
    }
  }

  private static Void serve(Socket client) throws Exception {
    try (client) {
      var in = new DataInputStream(client.getInputStream());
      var out = new DataOutputStream(client.getOutputStream());
      while (true) {
        int size = in.readInt();
        boolean retry = refused && size > 400_000;
        if (retry) {
          EXPIRED.await();
        }
        RequestHeader header = RequestHeader.parse(ByteBuffer.wrap(in.readNBytes(size)));
        if (retry) {
          RETRY_READ.countDown();
        }
        ApiMessage answer =
            switch (header.apiKey()) {
              case API_VERSIONS -> versions();
              case METADATA -> metadata(client.getLocalPort());
              default -> refusal();
            };
        ResponseHeader reply = header.toResponseHeader();
        ByteBuffer response =
            RequestUtils.serialize(
                reply.data(), reply.headerVersion(), answer, header.apiVersion());
        out.writeInt(response.remaining());
        out.write(response.array(), 0, response.remaining());
      }
    }
  }

  private static ApiMessage versions() {
    var versions = new ApiVersionsResponseData();
    for (ApiKeys key : List.of(ApiKeys.API_VERSIONS, ApiKeys.METADATA, ApiKeys.PRODUCE)) {
      var range = new ApiVersionsResponseData.ApiVersion().setApiKey(key.id);
      versions.apiKeys().add(range.setMaxVersion(key.latestVersion(false)));
    }
    return versions;
  }

  private static ApiMessage metadata(int port) {
    var topic = new MetadataResponseData.MetadataResponseTopic().setName("scans").setTopicId(TOPIC);
    topic.partitions().add(new MetadataResponseData.MetadataResponsePartition());
    var broker = new MetadataResponseData.MetadataResponseBroker().setHost("127.0.0.1");
    var cluster = new MetadataResponseData().setClusterId("loopback");
    cluster.topics().add(topic);
    cluster.brokers().add(broker.setPort(port));
    return cluster;
  }

  private static ApiMessage refusal() {
    refused = true;
    var partition = new ProduceResponseData.PartitionProduceResponse();
    var topic = new ProduceResponseData.TopicProduceResponse().setName("scans").setTopicId(TOPIC);
    topic.partitionResponses().add(partition.setErrorCode(Errors.NOT_ENOUGH_REPLICAS.code()));
    var response = new ProduceResponseData();
    response.responses().add(topic);
    return response;
  }

  /** The task ends with an exception when its socket closes. */
  private static void inBackground(Callable<Void> task) {
    Thread thread = new Thread(new FutureTask<>(task));
    thread.setDaemon(true);
    thread.start();
  }
}
