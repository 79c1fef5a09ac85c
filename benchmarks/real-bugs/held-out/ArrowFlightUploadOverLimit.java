// source: arrow ArrowMessage.frame
// buggy: org.apache.arrow:flight-core:19.0.0 org.slf4j:slf4j-nop:2.0.20
// fixed: org.apache.arrow:flight-core:20.0.0 org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.apache.arrow.flight.ArrowMessage.frame
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import java.util.concurrent.CountDownLatch;
import org.apache.arrow.flight.*;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;

/** A client uploads a labelled batch that is larger than the server's allocator allows. */
public class ArrowFlightUploadOverLimit extends NoOpFlightProducer {
  private static final CountDownLatch ENDED = new CountDownLatch(1);

  public static void main(String[] args) throws Exception {
    Location any = Location.forGrpcInsecure("127.0.0.1", 0);
    try (BufferAllocator serverMemory = new RootAllocator(4096);
        BufferAllocator memory = new RootAllocator();
        FlightServer server =
            FlightServer.builder(serverMemory, any, new ArrowFlightUploadOverLimit())
                .build()
                .start();
        FlightClient client = FlightClient.builder(memory, server.getLocation()).build();
        IntVector stock = new IntVector("stock", memory)) {
      stock.setSafe(1999, 12);
      stock.setValueCount(2000);
      FlightClient.ClientStreamListener upload =
          client.startPut(
              FlightDescriptor.path("stock"), VectorSchemaRoot.of(stock), new AsyncPutListener());
      ArrowBuf label = memory.buffer(4);
      label.writeInt(7);
      upload.putNext(label);
      upload.completed();
      try {
        upload.getResult();
      } catch (FlightRuntimeException refused) {
        System.out.println("refused");
      }
      ENDED.await();
    }
  }

  @Override
  public Runnable acceptPut(CallContext context, FlightStream in, StreamListener<PutResult> acks) {
    return () -> {
      try {
        while (in.next()) {}
      } finally {
        ENDED.countDown();
      }
    };
  }
}
