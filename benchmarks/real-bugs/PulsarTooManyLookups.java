// source: pulsar#23971
// buggy:
// org.apache.pulsar:pulsar-client-original:3.0.0+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-core:2.21.2
// com.google.protobuf:protobuf-java:3.25.5
// fixed:
// org.apache.pulsar:pulsar-client-original:4.0.7+org.slf4j:slf4j-nop:1.7.36
// com.fasterxml.jackson.core:jackson-core:2.21.2
// com.google.protobuf:protobuf-java:3.25.5
// mocks: LoopbackServer PulsarWire
// expect: leak
// guilty: org.apache.pulsar.client.impl.ClientCnx.newLookup
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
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
    url = "pulsar://127.0.0.1:" + LoopbackServer.serve(PulsarTooManyLookups::answer);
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
      int type = (int) PulsarWire.number(base, 1);
      UnknownFieldSet command =
          UnknownFieldSet.parseFrom(base.getField(type).getLengthDelimitedList().get(0));
      switch (type) {
        case CONNECT ->
            PulsarWire.send(out, CONNECTED, PulsarWire.fields(1, "mock", 2, 15, 3, 1024));
        case PARTITIONS -> {
          refused.join();
          PulsarWire.send(
              out,
              PARTITIONS_RESPONSE,
              PulsarWire.fields(1, 0, 2, PulsarWire.number(command, 2), 3, 0));
        }
        default -> {}
      }
    }
  }
}
