// source: arrow#38096
// buggy: org.apache.arrow:flight-core:14.0.0+org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.arrow:flight-core:15.0.0+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: org.apache.arrow.flight.FlightStream.close
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import org.apache.arrow.flight.*;
import org.apache.arrow.memory.*;

/** An exchange whose last message was metadata is closed, and so is its reader. */
public class ArrowFlightClosedTwice extends NoOpFlightProducer {
  private static final BufferAllocator MEMORY = new RootAllocator();

  public static void main(String[] args) throws Exception {
    Location any = Location.forGrpcInsecure("127.0.0.1", 0);
    try (FlightServer server =
            FlightServer.builder(MEMORY, any, new ArrowFlightClosedTwice()).build().start();
        FlightClient client = FlightClient.builder(MEMORY, server.getLocation()).build();
        FlightClient.ExchangeReaderWriter exchange =
            client.doExchange(FlightDescriptor.path("stock"));
        FlightStream reader = exchange.getReader()) {
      reader.next();
      System.out.println(reader.getLatestMetadata().getInt(0));
      exchange.getWriter().completed();
    }
  }

  @Override
  public void doExchange(CallContext context, FlightStream in, ServerStreamListener out) {
    ArrowBuf stock = MEMORY.buffer(4);
    stock.writeInt(12);
    out.putMetadata(stock);
    while (in.next()) {}
    out.completed();
  }
}
