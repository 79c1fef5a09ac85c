// source: pulsar#8829
// buggy:
// org.apache.pulsar:pulsar-client-original:2.7.0+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-annotations:2.11.1
// com.fasterxml.jackson.core:jackson-core:2.11.1
// com.fasterxml.jackson.core:jackson-databind:2.11.1
// com.google.protobuf:protobuf-java:3.25.5
// fixed:
// org.apache.pulsar:pulsar-client-original:2.7.1+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-annotations:2.11.1
// com.fasterxml.jackson.core:jackson-core:2.11.1
// com.fasterxml.jackson.core:jackson-databind:2.11.1
// com.google.protobuf:protobuf-java:3.25.5
// mocks: LoopbackServer PulsarWire
// expect: use-after-release
// guilty: org.apache.pulsar.common.protocol.Commands.newAck
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.concurrent.Semaphore;
import org.apache.pulsar.client.api.*;

/** A consumer acknowledges cumulatively, one message of a batch after another. */
public class PulsarAckInsideBatch {
  static final int CONNECT = 2;
  static final int CONNECTED = 3;
  static final int SUBSCRIBE = 4;
  static final int MESSAGE = 9;
  static final int ACK = 10;
  static final int FLOW = 11;
  static final int SUCCESS = 13;
  static final int CLOSE_CONSUMER = 16;
  static final int PARTITIONS = 21;
  static final int PARTITIONS_RESPONSE = 22;
  static final int LOOKUP = 23;
  static final int LOOKUP_RESPONSE = 24;
  static final Semaphore acknowledgements = new Semaphore(0);
  static volatile String url;

  public static void main(String[] args) throws Exception {
    url = "pulsar://127.0.0.1:" + LoopbackServer.serve(PulsarAckInsideBatch::answer);
    try (PulsarClient client = PulsarClient.builder().serviceUrl(url).ioThreads(1).build();
        Consumer<byte[]> consumer =
            client
                .newConsumer()
                .topic("orders")
                .subscriptionName("billing")
                .enableBatchIndexAcknowledgment(true)
                .subscribe()) {
      for (int i = 0; i < 3; i++) {
        consumer.acknowledgeCumulative(consumer.receive());
        acknowledgements.acquire();
      }
      System.out.println("Three of four are acknowledged");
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
        case SUBSCRIBE ->
            PulsarWire.send(out, SUCCESS, PulsarWire.fields(1, PulsarWire.number(command, 5)));
        case FLOW -> deliver(out);
        case CLOSE_CONSUMER ->
            PulsarWire.send(out, SUCCESS, PulsarWire.fields(1, PulsarWire.number(command, 2)));
        case ACK -> acknowledgements.release();
        default -> {}
      }
    }
  }

  static void deliver(OutputStream out) throws IOException {
    ByteString order =
        PulsarWire.sized(PulsarWire.fields(3, 3)).concat(ByteString.copyFromUtf8("tea"));
    sendEntry(
        out,
        0,
        PulsarWire.fields(1, "till", 2, 0, 3, 1, 11, 4),
        order.concat(order).concat(order).concat(order));
  }

  static void sendEntry(OutputStream out, int entry, ByteString metadata, ByteString payload)
      throws IOException {
    ByteString command =
        PulsarWire.fields(
            1, MESSAGE, MESSAGE, PulsarWire.fields(1, 0, 2, PulsarWire.fields(1, 1, 2, entry)));
    out.write(
        PulsarWire.sized(
                PulsarWire.sized(command).concat(PulsarWire.sized(metadata)).concat(payload))
            .toByteArray());
  }
}
