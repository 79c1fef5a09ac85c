// source: pulsar#25008
// buggy:
// org.apache.pulsar:pulsar-client-original:4.1.1+org.slf4j:slf4j-nop:2.0.20
// com.google.protobuf:protobuf-java:3.25.5
// com.fasterxml.jackson.core:jackson-core:2.21.2
// fixed:
// org.apache.pulsar:pulsar-client-original:4.2.4+org.slf4j:slf4j-nop:2.0.20
// com.google.protobuf:protobuf-java:3.25.5
// com.fasterxml.jackson.core:jackson-core:2.21.2
// mocks: LoopbackServer PulsarWire
// expect: use-after-release
// guilty: org.apache.pulsar.client.impl.ConsumerBase.isValidConsumerEpoch
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import org.apache.pulsar.client.api.*;

/** A pooled message is still on its way when its consumer asks for redelivery. */
public class PulsarStaleRedelivery {
  static final int CONNECT = 2;
  static final int CONNECTED = 3;
  static final int SUBSCRIBE = 4;
  static final int MESSAGE = 9;
  static final int SUCCESS = 13;
  static final int CLOSE_CONSUMER = 16;
  static final int REDELIVER = 20;
  static final int PARTITIONS = 21;
  static final int PARTITIONS_RESPONSE = 22;
  static final int LOOKUP = 23;
  static final int LOOKUP_RESPONSE = 24;
  static volatile String url;

  public static void main(String[] args) throws Exception {
    url = "pulsar://127.0.0.1:" + LoopbackServer.serve(PulsarStaleRedelivery::answer);
    try (PulsarClient client = PulsarClient.builder().serviceUrl(url).ioThreads(1).build();
        Consumer<byte[]> consumer =
            client
                .newConsumer()
                .topic("orders")
                .subscriptionName("billing")
                .poolMessages(true)
                .subscribe()) {
      consumer.redeliverUnacknowledgedMessages();
      Message<byte[]> order = consumer.receive();
      System.out.println(new String(order.getData()));
      order.release();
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
        case REDELIVER -> deliver(out);
        case CLOSE_CONSUMER ->
            PulsarWire.send(out, SUCCESS, PulsarWire.fields(1, PulsarWire.number(command, 2)));
        default -> {}
      }
    }
  }

  static void deliver(OutputStream out) throws IOException {
    for (int epoch = 0; epoch < 2; epoch++) {
      sendEntry(
          out, epoch, PulsarWire.fields(1, "till", 2, 0, 3, 1), ByteString.copyFromUtf8("tea"));
    }
  }

  static void sendEntry(OutputStream out, int epoch, ByteString metadata, ByteString payload)
      throws IOException {
    ByteString command =
        PulsarWire.fields(
            1,
            MESSAGE,
            MESSAGE,
            PulsarWire.fields(1, 0, 2, PulsarWire.fields(1, 1, 2, 0), 5, epoch));
    out.write(
        PulsarWire.sized(
                PulsarWire.sized(command).concat(PulsarWire.sized(metadata)).concat(payload))
            .toByteArray());
  }
}
