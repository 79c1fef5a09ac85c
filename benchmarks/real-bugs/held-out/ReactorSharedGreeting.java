// source: reactor-netty#585
// buggy: io.projectreactor.netty:reactor-netty:0.8.6.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty:0.8.7.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: reactor.netty.channel.ChannelOperations.sendObject
import io.netty.buffer.*;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import reactor.netty.DisposableServer;
import reactor.netty.tcp.*;

/** A server keeps its greeting in one buffer, and retains it for each client that it greets. */
public class ReactorSharedGreeting {
  public static void main(String[] args) throws Exception {
    ByteBuf greeting = ByteBufUtil.writeUtf8(PooledByteBufAllocator.DEFAULT, "Welcome");
    DisposableServer server =
        TcpServer.create()
            .host("127.0.0.1")
            .port(0)
            .handle((in, out) -> out.sendObject(greeting.retain()))
            .bindNow();
    try (Socket client = new Socket("127.0.0.1", server.port())) {
      System.out.println(client.getInputStream().readNBytes(7).length + " bytes");
    }
    server.disposeNow();
    TcpResources.disposeLoopsAndConnectionsLater().block();
    System.out.println("Sent: " + greeting.toString(0, 7, StandardCharsets.UTF_8));
    greeting.release();
  }
}
