// source: grpc-java@fbc3a16236
// buggy: io.grpc:grpc-netty:1.79.0
// fixed: io.grpc:grpc-netty:1.81.0
// expect: leak
// guilty: io.grpc.internal.NoopClientStream.writeMessage
import io.grpc.*;
import io.grpc.netty.NettyChannelBuilder;
import io.netty.buffer.*;
import java.io.InputStream;
import java.net.*;
import java.util.concurrent.*;

/** A client whose marshaller uses pooled memory sends a message after the call's deadline. */
public class GrpcMessageAfterDeadline {
  static class Text implements MethodDescriptor.Marshaller<String> {
    @Override
    public InputStream stream(String text) {
      ByteBuf bytes = ByteBufUtil.writeUtf8(PooledByteBufAllocator.DEFAULT, text);
      return new ByteBufInputStream(bytes, true);
    }

    @Override
    public String parse(InputStream stream) {
      return "";
    }
  }

  public static void main(String[] args) throws Exception {
    MethodDescriptor<String, String> order =
        MethodDescriptor.newBuilder(new Text(), new Text())
            .setType(MethodDescriptor.MethodType.UNARY)
            .setFullMethodName("shop.Orders/Add")
            .build();
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      ManagedChannel channel =
          NettyChannelBuilder.forAddress(server.getLocalSocketAddress()).usePlaintext().build();
      CompletableFuture<Status> ended = new CompletableFuture<>();
      ClientCall<String, String> call =
          channel.newCall(order, CallOptions.DEFAULT.withDeadlineAfter(-1, TimeUnit.SECONDS));
      call.start(
          new ClientCall.Listener<>() {
            @Override
            public void onClose(Status status, Metadata trailers) {
              ended.complete(status);
            }
          },
          new Metadata());
      call.sendMessage("Two teas");
      call.halfClose();
      System.out.println(ended.join().getCode());
      channel.shutdownNow().awaitTermination(10, TimeUnit.SECONDS);
    }
  }
}
