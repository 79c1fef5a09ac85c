// source: pulsar#23971
// buggy:
// org.apache.pulsar:pulsar-client-original:3.0.0+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-core:2.21.2
// com.google.protobuf:protobuf-java:3.25.5
// fixed:
// org.apache.pulsar:pulsar-client-original:4.0.7+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-core:2.21.2
// com.google.protobuf:protobuf-java:3.25.5
// expect: leak
// guilty: org.apache.pulsar.client.impl.ClientCnx.newLookup
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnknownFieldSet.Field;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.pulsar.client.api.*;

/** A client asks about more topics at once than its own limit allows. */
public class PulsarTooManyLookups {
  static final int CONNECT = 2;
  static final int CONNECTED = 3;
  static final int PARTITIONS = 21;
  static final int PARTITIONS_RESPONSE = 22;
  static final CompletableFuture<Void> refused = new CompletableFuture<>();
  static volatile String url;

  public static void main(String[] args) throws Exception {
    url = "pulsar://127.0.0.1:" + serve(PulsarTooManyLookups::answer);
    try (PulsarClient client =
        PulsarClient.builder()
            .serviceUrl(url)
            .ioThreads(1)
            .maxConcurrentLookupRequests(1)
            .maxLookupRequests(2)
            .lookupTimeout(0, TimeUnit.SECONDS)
            .build()) {
      CompletableFuture<?> orders = client.getPartitionsForTopic("orders");
      CompletableFuture<?> returns = client.getPartitionsForTopic("returns");
      CompletableFuture<?> refunds = client.getPartitionsForTopic("refunds");
      System.out.println(
          CompletableFuture.anyOf(orders, returns, refunds)
              .handle((partitions, refusal) -> refusal)
              .get());
      refused.complete(null);
      CompletableFuture.allOf(orders, returns, refunds).exceptionally(refusal -> null).get();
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
        case CONNECT -> send(out, CONNECTED, fields(1, "mock", 2, 15, 3, 1024));
        case PARTITIONS -> {
          refused.join();
          send(out, PARTITIONS_RESPONSE, fields(1, 0, 2, number(command, 2), 3, 0));
        }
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
    void hold(DataInputStream in, OutputStream out) throws IOException;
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
              } catch (IOException hungUp) {
                // The client is done with this connection.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
