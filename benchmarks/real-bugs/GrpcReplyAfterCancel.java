// source: grpc-java#11115
// buggy: io.grpc:grpc-netty:1.63.0
// fixed: io.grpc:grpc-netty:1.64.0
// expect: leak
// guilty: io.grpc.netty.NettyServerHandler.sendGrpcFrame
import io.grpc.*;
import io.grpc.netty.NettyServerBuilder;
import java.io.*;
import java.net.InetSocketAddress;
import java.util.concurrent.*;

/** A server that is still working on its reply sends it after the client has cancelled. */
public class GrpcReplyAfterCancel implements MethodDescriptor.Marshaller<InputStream> {
  public static void main(String[] args) throws Exception {
    MethodDescriptor<InputStream, InputStream> watch =
        MethodDescriptor.newBuilder(new GrpcReplyAfterCancel(), new GrpcReplyAfterCancel())
            .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
            .setFullMethodName("shop/watch")
            .build();
    CompletableFuture<ServerCall<InputStream, InputStream>> started = new CompletableFuture<>();
    CountDownLatch cancelled = new CountDownLatch(1);
    ServerCallHandler<InputStream, InputStream> handler =
        (call, headers) -> {
          call.sendHeaders(new Metadata());
          started.complete(call);
          return new ServerCall.Listener<>() {
            @Override
            public void onCancel() {
              cancelled.countDown();
            }
          };
        };
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .addService(ServerServiceDefinition.builder("shop").addMethod(watch, handler).build())
            .build()
            .start();
    ManagedChannel channel =
        ManagedChannelBuilder.forAddress("127.0.0.1", server.getPort()).usePlaintext().build();
    ClientCall<InputStream, InputStream> call = channel.newCall(watch, CallOptions.DEFAULT);
    call.start(new ClientCall.Listener<>() {}, new Metadata());
    ServerCall<InputStream, InputStream> replies = started.get();
    call.cancel("too slow", null);
    cancelled.await();
    replies.sendMessage(new ByteArrayInputStream(new byte[100]));
    server.shutdown().awaitTermination();
    channel.shutdown().awaitTermination(1, TimeUnit.MINUTES);
  }

  @Override
  public InputStream stream(InputStream message) {
    return message;
  }

  @Override
  public InputStream parse(InputStream message) {
    return message;
  }
}
