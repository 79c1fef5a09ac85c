// source: pulsar ProducerImpl.processOpSendMsg
// buggy:
// org.apache.pulsar:pulsar-client-original:3.0.0+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-core:2.21.2
// com.google.protobuf:protobuf-java:3.25.5
// fixed:
// org.apache.pulsar:pulsar-client-original:4.0.7+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-core:2.21.2
// com.google.protobuf:protobuf-java:3.25.5
// mocks: PulsarWire
// expect: leak
// guilty: org.apache.pulsar.client.impl.ProducerImpl.processOpSendMsg
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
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
      int type = (int) PulsarWire.number(base, 1);
      UnknownFieldSet command =
          UnknownFieldSet.parseFrom(base.getField(type).getLengthDelimitedList().get(0));
      switch (type) {
        case CONNECT ->
            PulsarWire.send(out, CONNECTED, PulsarWire.fields(1, "mock", 2, 15, 3, SIZE_LIMIT));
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
