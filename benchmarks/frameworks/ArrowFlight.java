// needs: org.apache.arrow:flight-core:20.0.0 org.slf4j:slf4j-nop:2.0.20
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.flight.*;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.types.Types.MinorType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;

/** Parallel downloads, an upload and a stream that fails, through Arrow Flight. */
public class ArrowFlight {
  private static final int ROWS = 1_000;
  private static final Schema ORDERS =
      new Schema(
          List.of(
              Field.nullable("id", MinorType.INT.getType()),
              Field.nullable("name", MinorType.VARCHAR.getType())));

  public static void main(String[] args) throws Exception {
    Location any = Location.forGrpcInsecure("127.0.0.1", 0);
    try (BufferAllocator memory = new RootAllocator();
        FlightServer server =
            FlightServer.builder(memory, any, new Orders(memory)).build().start();
        FlightClient client = FlightClient.builder(memory, server.getLocation()).build()) {
      long sum = IntStream.range(0, 8).parallel().mapToLong(i -> download(client, "all")).sum();
      System.out.println("downloaded " + sum);
      try (VectorSchemaRoot batch = VectorSchemaRoot.create(ORDERS, memory)) {
        var upload =
            client.startPut(FlightDescriptor.path("orders"), batch, new AsyncPutListener());
        sendBatches(batch, upload);
        upload.completed();
        upload.getResult();
      }
      try {
        download(client, "broken");
      } catch (FlightRuntimeException e) {
        System.out.println(e.status().code());
      }
    }
  }

  private static long download(FlightClient client, String ticket) {
    try (FlightStream stream = client.getStream(new Ticket(ticket.getBytes(UTF_8)))) {
      return sumOf(stream);
    } catch (Exception e) {
      throw e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
    }
  }

  private static long sumOf(FlightStream stream) {
    long sum = 0;
    while (stream.next()) {
      IntVector ids = (IntVector) stream.getRoot().getVector("id");
      VarCharVector names = (VarCharVector) stream.getRoot().getVector("name");
      for (int row = 0; row < ids.getValueCount(); row += 10) {
        sum += ids.get(row) + names.get(row).length;
      }
    }
    return sum;
  }

  private static void sendBatches(VectorSchemaRoot batch, OutboundStreamListener out) {
    for (int i = 0; i < 10; i++) {
      batch.allocateNew();
      for (int row = 0; row < ROWS; row++) {
        ((IntVector) batch.getVector("id")).setSafe(row, i * ROWS + row);
        ((VarCharVector) batch.getVector("name")).setSafe(row, ("order " + row).getBytes(UTF_8));
      }
      batch.setRowCount(ROWS);
      out.putNext();
    }
  }

  private static class Orders extends NoOpFlightProducer {
    private final BufferAllocator memory;

    Orders(BufferAllocator memory) {
      this.memory = memory;
    }

    @Override
    public void getStream(CallContext context, Ticket ticket, ServerStreamListener out) {
      try (VectorSchemaRoot batch = VectorSchemaRoot.create(ORDERS, memory)) {
        out.start(batch);
        sendBatches(batch, out);
      }
      if (new String(ticket.getBytes(), UTF_8).equals("broken")) {
        out.error(CallStatus.NOT_FOUND.toRuntimeException());
      } else {
        out.completed();
      }
    }

    @Override
    public Runnable acceptPut(CallContext context, FlightStream in, StreamListener<PutResult> ack) {
      return () -> System.out.println("uploaded " + sumOf(in));
    }
  }
}
