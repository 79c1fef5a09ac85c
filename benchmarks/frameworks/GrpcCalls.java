// needs: io.grpc:grpc-netty-shaded:1.86.0 io.grpc:grpc-stub:1.86.0
import io.grpc.*;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.nio.NioEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioServerSocketChannel;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.io.*;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;

/** Unary and streaming calls on gRPC's relocated Netty, with gzip, cancellation and a refusal. */
public class GrpcCalls {
  private static final MethodDescriptor<byte[], byte[]> ECHO = method("echo", MethodType.UNARY);
  private static final MethodDescriptor<byte[], byte[]> REPEAT =
      method("repeat", MethodType.SERVER_STREAMING);

  public static void main(String[] args) throws Exception {
    // Resets are logged with the time of day, which no two runs share.
    LogManager.getLogManager().reset();
    EventLoopGroup loops = new NioEventLoopGroup(2);
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .bossEventLoopGroup(loops)
            .workerEventLoopGroup(loops)
            .channelType(NioServerSocketChannel.class)
            .addService(
                ServerServiceDefinition.builder("shop")
                    .addMethod(ECHO, ServerCalls.asyncUnaryCall((in, out) -> send(in, 1, out)))
                    .addMethod(
                        REPEAT,
                        ServerCalls.asyncServerStreamingCall((in, out) -> send(in, 100, out)))
                    .build())
            .build()
            .start();
    ManagedChannel channel =
        ManagedChannelBuilder.forAddress("127.0.0.1", server.getPort()).usePlaintext().build();

    List<Future<byte[]>> echoes = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      CallOptions options = CallOptions.DEFAULT.withCompression(i % 2 == 0 ? "gzip" : null);
      echoes.add(ClientCalls.futureUnaryCall(channel.newCall(ECHO, options), new byte[i * 500]));
    }
    int echoed = 0;
    for (Future<byte[]> echo : echoes) {
      echoed += echo.get().length;
    }
    System.out.println("echoed " + echoed);

    for (int wanted : new int[] {100, 1, 5, 20}) {
      ClientCall<byte[], byte[]> call = channel.newCall(REPEAT, CallOptions.DEFAULT);
      Iterator<byte[]> replies = ClientCalls.blockingServerStreamingCall(call, new byte[20_000]);
      int streamed = 0;
      for (int i = 0; i < wanted; i++) {
        streamed += replies.next().length;
      }
      call.cancel("enough", null);
      System.out.println("streamed " + streamed);
    }

    try {
      ClientCalls.blockingUnaryCall(
          channel, method("unknown", MethodType.UNARY), CallOptions.DEFAULT, new byte[100_000]);
    } catch (StatusRuntimeException refused) {
      System.out.println(refused.getStatus().getCode());
    }
    channel.shutdown().awaitTermination(1, TimeUnit.MINUTES);
    server.shutdown().awaitTermination();
    loops.shutdownGracefully(0, 1, TimeUnit.MINUTES).sync();
  }

  private static void send(byte[] message, int times, StreamObserver<byte[]> replies) {
    try {
      for (int i = 0; i < times; i++) {
        replies.onNext(message);
      }
      replies.onCompleted();
    } catch (StatusRuntimeException cancelled) {
      // The client has had enough.
    }
  }

  private static MethodDescriptor<byte[], byte[]> method(String name, MethodType type) {
    return MethodDescriptor.newBuilder(new Bytes(), new Bytes())
        .setType(type)
        .setFullMethodName("shop/" + name)
        .build();
  }

  private static class Bytes implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] message) {
      return new ByteArrayInputStream(message);
    }

    @Override
    public byte[] parse(InputStream message) {
      try {
        return message.readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
