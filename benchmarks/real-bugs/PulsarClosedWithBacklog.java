// source: pulsar#19585
// buggy:
// org.apache.pulsar:pulsar-client-original:2.11.0
// com.google.protobuf:protobuf-java:3.25.5+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.apache.pulsar:pulsar-client-original:3.0.0
// com.google.protobuf:protobuf-java:3.25.5+org.slf4j:slf4j-nop:1.7.36
// mocks: LoopbackServer PulsarWire
// expect: leak
// guilty: org.apache.pulsar.client.impl.ConsumerImpl.closeConsumerTasks
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import org.apache.pulsar.client.api.*;

/** A consumer of pooled messages closes while one waits in its queue. */
public class PulsarClosedWithBacklog {
  static final int CONNECT = 2;
  static final int CONNECTED = 3;
  static final int SUBSCRIBE = 4;
  static final int MESSAGE = 9;
  static final int FLOW = 11;
  static final int SUCCESS = 13;
  static final int CLOSE_CONSUMER = 16;
  static final int PARTITIONS = 21;
  static final int PARTITIONS_RESPONSE = 22;
  static final int LOOKUP = 23;
  static final int LOOKUP_RESPONSE = 24;
  static volatile String url;

  public static void main(String[] args) throws Exception {
    url = "pulsar://127.0.0.1:" + LoopbackServer.serve(PulsarClosedWithBacklog::answer);
    try (PulsarClient client = PulsarClient.builder().serviceUrl(url).ioThreads(1).build();
        Consumer<byte[]> consumer =
            client
                .newConsumer()
                .topic("orders")
                .subscriptionName("billing")
                .poolMessages(true)
                .subscribe()) {
      while (consumer.getStats().getMsgNumInReceiverQueue() == 0) {
        Thread.yield();
      }
      System.out.println("One message is waiting");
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
        default -> {}
      }
    }
  }

  static void deliver(OutputStream out) throws IOException {
    sendEntry(out, 0, PulsarWire.fields(1, "till", 2, 0, 3, 1), ByteString.copyFromUtf8("tea"));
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
