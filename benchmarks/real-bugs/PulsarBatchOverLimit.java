// source: pulsar#5747
// buggy:
// org.apache.pulsar:pulsar-client-original:2.4.2
// com.google.protobuf:protobuf-java:3.25.5+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.apache.pulsar:pulsar-client-original:3.0.0
// com.google.protobuf:protobuf-java:3.25.5+org.slf4j:slf4j-nop:1.7.36
// mocks: LoopbackServer PulsarWire
// expect: over-release
// guilty:
// org.apache.pulsar.client.impl.BatchMessageContainerImpl.discard
// org.apache.pulsar.client.impl.BatchMessageContainerImpl.createOpSendMsg
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.apache.pulsar.client.api.*;

/** Two messages make a batch that is larger than the broker allows. */
public class PulsarBatchOverLimit {
  static final int CONNECT = 2;
  static final int CONNECTED = 3;
  static final int PRODUCER = 5;
  static final int SUCCESS = 13;
  static final int CLOSE_PRODUCER = 15;
  static final int PRODUCER_SUCCESS = 17;
  static final int PARTITIONS = 21;
  static final int PARTITIONS_RESPONSE = 22;
  static final int LOOKUP = 23;
  static final int LOOKUP_RESPONSE = 24;
  static volatile String url;

  public static void main(String[] args) throws Exception {
    url = "pulsar://127.0.0.1:" + LoopbackServer.serve(PulsarBatchOverLimit::answer);
    try (PulsarClient client = PulsarClient.builder().serviceUrl(url).ioThreads(1).build();
        Producer<byte[]> producer =
            client
                .newProducer()
                .topic("scans")
                .batchingMaxPublishDelay(1, TimeUnit.HOURS)
                .create()) {
      producer.sendAsync(new byte[800]);
      producer.send(new byte[800]);
    } catch (PulsarClientException refused) {
      System.out.println(refused.getMessage());
    }
  }

  static void answer(DataInputStream in, OutputStream out) throws IOException {
    while (true) {
      ByteBuffer frame = ByteBuffer.wrap(in.readNBytes(in.readInt()));
      UnknownFieldSet base = UnknownFieldSet.parseFrom(ByteString.copyFrom(frame, frame.getInt()));
      int type = (int) PulsarWire.number(base, 1);
      UnknownFieldSet command =
          UnknownFieldSet.parseFrom(base.getField(type).getLengthDelimitedList().get(0));
      switch (type) {
        case CONNECT ->
            PulsarWire.send(out, CONNECTED, PulsarWire.fields(1, "mock", 2, 15, 3, 1024));
        case PARTITIONS ->
            PulsarWire.send(
                out,
                PARTITIONS_RESPONSE,
                PulsarWire.fields(1, 0, 2, PulsarWire.number(command, 2), 3, 0));
        case LOOKUP ->
            PulsarWire.send(
                out,
                LOOKUP_RESPONSE,
                PulsarWire.fields(1, url, 3, 1, 4, PulsarWire.number(command, 2), 5, 1));
        case PRODUCER ->
            PulsarWire.send(
                out,
                PRODUCER_SUCCESS,
                PulsarWire.fields(1, PulsarWire.number(command, 3), 2, "till", 4, ""));
        case CLOSE_PRODUCER ->
            PulsarWire.send(out, SUCCESS, PulsarWire.fields(1, PulsarWire.number(command, 2)));
        default -> {}
      }
    }
  }
}
