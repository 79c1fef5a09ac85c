// source: grpc-java@8f01084bb3
// buggy: io.grpc:grpc-netty:1.11.0+io.grpc:grpc-stub:1.11.0
// fixed: io.grpc:grpc-netty:1.12.0+io.grpc:grpc-stub:1.12.0
// expect: leak
// guilty: io.grpc.internal.ReadableBuffers$BufferInputStream.close
import io.grpc.*;
import io.grpc.netty.*;
import io.grpc.stub.*;
import java.io.*;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;

/** A marshaller needs only the first bytes of each message. */
public class GrpcMessageReadInPart {
  static class Text implements MethodDescriptor.Marshaller<String> {
    @Override
    public InputStream stream(String text) {
      return new ByteArrayInputStream(text.getBytes());
    }

    @Override
    public String parse(InputStream stream) {
      try {
        return new String(stream.readNBytes(7));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public static void main(String[] args) throws Exception {
    MethodDescriptor<String, String> add =
        MethodDescriptor.newBuilder(new Text(), new Text())
            .setType(MethodDescriptor.MethodType.UNARY)
            .setFullMethodName("shop.Orders/Add")
            .build();
    ServerCalls.UnaryMethod<String, String> answer =
        (order, reply) -> {
          reply.onNext("Ordered " + order);
          reply.onCompleted();
        };
    ServerServiceDefinition orders =
        ServerServiceDefinition.builder("shop.Orders")
            .addMethod(add, ServerCalls.asyncUnaryCall(answer))
            .build();
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .addService(orders)
            .build()
            .start();
    ManagedChannel channel =
        NettyChannelBuilder.forAddress(new InetSocketAddress("127.0.0.1", server.getPort()))
            .usePlaintext()
            .build();
    try {
      System.out.println(ClientCalls.blockingUnaryCall(channel, add, CallOptions.DEFAULT, "Tea"));
    } finally {
      channel.shutdown().awaitTermination(10, TimeUnit.SECONDS);
      server.shutdown().awaitTermination(10, TimeUnit.SECONDS);
    }
  }
}
