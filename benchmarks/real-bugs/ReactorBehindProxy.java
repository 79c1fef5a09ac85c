// source: reactor-netty HAProxyMessageReader.channelRead
// buggy:
// io.projectreactor.netty:reactor-netty:0.8.11.RELEASE+io.netty:netty-codec-haproxy:4.1.39.Final+org.slf4j:slf4j-nop:1.7.36
// fixed:
// io.projectreactor.netty:reactor-netty:0.8.12.RELEASE+io.netty:netty-codec-haproxy:4.1.39.Final+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: reactor.netty.http.server.HAProxyMessageReader.channelRead
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.server.HttpServer;

/** A request arrives behind the line with which a proxy names the real client. */
public class ReactorBehindProxy {
  public static void main(String[] args) throws IOException {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .port(0)
            .proxyProtocol(true)
            .handle((in, out) -> out.sendString(Mono.just("Hello " + in.remoteAddress())))
            .bindNow();
    try (Socket proxy = new Socket("127.0.0.1", server.port())) {
      String line = "PROXY TCP4 127.0.0.2 127.0.0.1 40000 80\r\n";
      String request = "GET / HTTP/1.1\r\nHost: shop\r\nConnection: close\r\n\r\n";
      proxy.getOutputStream().write((line + request).getBytes(UTF_8));
      System.out.println(new String(proxy.getInputStream().readAllBytes(), UTF_8));
    }
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
