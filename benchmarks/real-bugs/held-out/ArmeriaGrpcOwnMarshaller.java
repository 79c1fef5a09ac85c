// source: armeria#5523
// buggy: com.linecorp.armeria:armeria-grpc:1.27.3+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria-grpc:1.28.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.linecorp.armeria.internal.common.grpc.GrpcMessageMarshaller.serializeRequest
// com.linecorp.armeria.internal.common.grpc.GrpcMessageMarshaller.serializeResponse
import com.linecorp.armeria.client.*;
import com.linecorp.armeria.client.grpc.protocol.UnaryGrpcClient;
import com.linecorp.armeria.common.grpc.GrpcSerializationFormats;
import com.linecorp.armeria.server.Server;
import com.linecorp.armeria.server.grpc.GrpcService;
import io.grpc.*;
import io.grpc.stub.*;
import io.netty.buffer.*;
import java.io.*;
import java.net.InetSocketAddress;

/** A gRPC method has a marshaller whose streams hold pooled memory until they are closed. */
public class ArmeriaGrpcOwnMarshaller {
  static class Text implements MethodDescriptor.Marshaller<String> {
    @Override
    public InputStream stream(String text) {
      ByteBuf bytes = ByteBufUtil.writeUtf8(PooledByteBufAllocator.DEFAULT, text);
      return new ByteBufInputStream(bytes, true);
    }

    @Override
    public String parse(InputStream stream) {
      try (stream) {
        return new String(stream.readAllBytes());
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
    GrpcService service =
        GrpcService.builder()
            .addService(orders)
            .supportedSerializationFormats(GrpcSerializationFormats.PROTO)
            .build();
    try (Server server =
            Server.builder().http(new InetSocketAddress("127.0.0.1", 0)).service(service).build();
        ClientFactory clients = ClientFactory.builder().build()) {
      server.start().join();
      UnaryGrpcClient client =
          Clients.builder("gproto+h2c://127.0.0.1:" + server.activeLocalPort())
              .factory(clients)
              .build(UnaryGrpcClient.class);
      System.out.println(new String(client.execute("/shop.Orders/Add", "Tea".getBytes()).join()));
    }
  }
}
