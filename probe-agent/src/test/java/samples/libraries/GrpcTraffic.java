package samples.libraries;

import io.grpc.CallOptions;
import io.grpc.ChannelCredentials;
import io.grpc.ClientCall;
import io.grpc.InsecureChannelCredentials;
import io.grpc.InsecureServerCredentials;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.ServerServiceDefinition;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;

/** gRPC on its relocated Netty, in the clear and over TLS, with streams that are cancelled. */
public final class GrpcTraffic {
  private static final class Bytes implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] value) {
      return new ByteArrayInputStream(value);
    }

    @Override
    public byte[] parse(InputStream stream) {
      try {
        return stream.readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final MethodDescriptor<byte[], byte[]> REPEAT =
      MethodDescriptor.newBuilder(new Bytes(), new Bytes())
          .setType(MethodDescriptor.MethodType.SERVER_STREAMING)
          .setFullMethodName("Parrot/Repeat")
          .build();

  private GrpcTraffic() {}

  public static void main(String[] args) throws Exception {
    serve(InsecureServerCredentials.create(), InsecureChannelCredentials.create());
    serve(
        TlsServerCredentials.newBuilder().keyManager(Tls.keys().getKeyManagers()).build(),
        TlsChannelCredentials.newBuilder()
            .trustManager(InsecureTrustManagerFactory.INSTANCE.getTrustManagers())
            .build());
  }

  private static void serve(ServerCredentials serving, ChannelCredentials calling)
      throws Exception {
    var service = ServerServiceDefinition.builder("Parrot");
    service.addMethod(REPEAT, ServerCalls.asyncServerStreamingCall(GrpcTraffic::repeat));
    var loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    Server server =
        NettyServerBuilder.forAddress(loopback, serving)
            .addService(service.build())
            .build()
            .start();
    ManagedChannel channel =
        NettyChannelBuilder.forAddress(server.getListenSockets().get(0), calling)
            .overrideAuthority("localhost")
            .build();
    System.out.println(Busy.onThreads(worker -> call(channel, worker % 2 == 0)));
    channel.shutdown().awaitTermination(1, TimeUnit.MINUTES);
    server.shutdown().awaitTermination();
  }

  private static void repeat(byte[] request, StreamObserver<byte[]> answers) {
    ((ServerCallStreamObserver<byte[]>) answers).setOnCancelHandler(() -> {});
    for (int i = 0; i < 4; i++) {
      answers.onNext(request);
    }
    answers.onCompleted();
  }

  private static long call(ManagedChannel channel, boolean compressed) {
    CallOptions options = CallOptions.DEFAULT.withCompression(compressed ? "gzip" : "identity");
    long total = 0;
    for (int i = 0; i < 12; i++) {
      ClientCall<byte[], byte[]> call = channel.newCall(REPEAT, options);
      Iterator<byte[]> answers =
          ClientCalls.blockingServerStreamingCall(call, Busy.bytes(i * 5_000));
      total += Arrays.hashCode(answers.next());
      if (i % 3 == 0) {
        call.cancel("no longer needed", null);
      } else {
        answers.forEachRemaining(answer -> {});
      }
    }
    return total;
  }
}
