// source: pulsar ProducerImpl.processOpSendMsg
// buggy:
// org.apache.pulsar:pulsar-client-original:3.0.0+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-core:2.21.2
// com.google.protobuf:protobuf-java:3.25.5
// fixed:
// org.apache.pulsar:pulsar-client-original:4.0.7+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-core:2.21.2
// com.google.protobuf:protobuf-java:3.25.5
// expect: leak
// guilty: org.apache.pulsar.client.impl.ProducerImpl.processOpSendMsg
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnknownFieldSet.Field;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import org.apache.pulsar.client.api.*;

/** A producer that does not batch sends a message whose property takes it over the size limit. */
public class PulsarHeadersTipOverLimit {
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
  static final int SIZE_LIMIT = 1024;
  static volatile String url;

  public static void main(String[] args) throws Exception {
    url = "pulsar://127.0.0.1:" + serve(PulsarHeadersTipOverLimit::answer);
    try (PulsarClient client = PulsarClient.builder().serviceUrl(url).ioThreads(1).build();
        Producer<byte[]> producer =
            client.newProducer().topic("orders").enableBatching(false).create()) {
      producer
          .newMessage()
          .property("note", "x".repeat(100))
          .value(new byte[SIZE_LIMIT - 50])
          .send();
    } catch (PulsarClientException.InvalidMessageException refused) {
      System.out.println(refused.getMessage());
    }
  }

  static void answer(DataInputStream in, OutputStream out) throws IOException {
    while (true) {
      ByteBuffer frame = ByteBuffer.wrap(in.readNBytes(in.readInt()));
      UnknownFieldSet base = UnknownFieldSet.parseFrom(ByteString.copyFrom(frame, frame.getInt()));
      int type = (int) number(base, 1);
      UnknownFieldSet command =
          UnknownFieldSet.parseFrom(base.getField(type).getLengthDelimitedList().get(0));
      switch (type) {
        case CONNECT -> send(out, CONNECTED, fields(1, "mock", 2, 15, 3, SIZE_LIMIT));
        case PARTITIONS ->
            send(out, PARTITIONS_RESPONSE, fields(1, 0, 2, number(command, 2), 3, 0));
        case LOOKUP ->
            send(out, LOOKUP_RESPONSE, fields(1, url, 3, 1, 4, number(command, 2), 5, 1));
        case PRODUCER ->
            send(out, PRODUCER_SUCCESS, fields(1, number(command, 3), 2, "till", 4, ""));
        case CLOSE_PRODUCER -> send(out, SUCCESS, fields(1, number(command, 2)));
        default -> {}
      }
    }
  }

  static void send(OutputStream out, int type, ByteString command) throws IOException {
    out.write(sized(sized(fields(1, type, type, command))).toByteArray());
  }

  static ByteString sized(ByteString bytes) {
    return ByteString.copyFrom(ByteBuffer.allocate(4).putInt(bytes.size()).flip()).concat(bytes);
  }

  static long number(UnknownFieldSet message, int field) {
    return message.getField(field).getVarintList().get(0);
  }

  /** Encodes a Protobuf message from pairs of a field's number and its value. */
  static ByteString fields(Object... pairs) {
    UnknownFieldSet.Builder message = UnknownFieldSet.newBuilder();
    for (int i = 0; i < pairs.length; i += 2) {
      Field.Builder field = Field.newBuilder();
      if (pairs[i + 1] instanceof Number number) {
        field.addVarint(number.longValue());
      } else if (pairs[i + 1] instanceof String text) {
        field.addLengthDelimited(ByteString.copyFromUtf8(text));
      } else {
        field.addLengthDelimited((ByteString) pairs[i + 1]);
      }
      message.addField((Integer) pairs[i], field.build());
    }
    return message.build().toByteString();
  }

  interface Conversation {
    void hold(DataInputStream in, OutputStream out) throws Exception;
  }

  /** Serves loopback connections on daemon threads, and returns the port. */
  static int serve(Conversation conversation) throws IOException {
    ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    acceptNext(server, conversation);
    return server.getLocalPort();
  }

  static void acceptNext(ServerSocket server, Conversation conversation) {
    Thread thread =
        new Thread(
            () -> {
              try (Socket peer = server.accept()) {
                acceptNext(server, conversation);
                conversation.hold(
                    new DataInputStream(peer.getInputStream()), peer.getOutputStream());
              } catch (Exception hungUp) {
                // The client is done with this connection.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
