// source: netty#13388
// buggy:
// io.projectreactor.netty:reactor-netty-http:1.0.32+io.netty:netty-common:4.1.92.Final+io.netty:netty-buffer:4.1.92.Final+io.netty:netty-transport:4.1.92.Final+io.netty:netty-codec:4.1.92.Final+io.netty:netty-codec-http:4.1.92.Final+io.netty:netty-codec-http2:4.1.92.Final+io.netty:netty-handler:4.1.92.Final+io.netty:netty-resolver:4.1.92.Final+io.netty:netty-resolver-dns:4.1.92.Final+io.netty:netty-transport-native-unix-common:4.1.92.Final+org.slf4j:slf4j-nop:1.7.36
// fixed:
// io.projectreactor.netty:reactor-netty-http:1.0.32+io.netty:netty-common:4.1.93.Final+io.netty:netty-buffer:4.1.93.Final+io.netty:netty-transport:4.1.93.Final+io.netty:netty-codec:4.1.93.Final+io.netty:netty-codec-http:4.1.93.Final+io.netty:netty-codec-http2:4.1.93.Final+io.netty:netty-handler:4.1.93.Final+io.netty:netty-resolver:4.1.93.Final+io.netty:netty-resolver-dns:4.1.93.Final+io.netty:netty-transport-native-unix-common:4.1.93.Final+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: io.netty.handler.codec.http2.Http2ConnectionHandler.closeStream
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.*;
import java.util.concurrent.TimeUnit;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.*;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;

/** An HTTP/2 server that gathers its flushes answers with one buffer. */
public class ReactorReplyFlushedLater {
  static class GatherFlushes extends ChannelOutboundHandlerAdapter {
    @Override
    public void flush(ChannelHandlerContext context) {
      context.executor().schedule(context::flush, 200, TimeUnit.MILLISECONDS);
    }
  }

  public static void main(String[] args) {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .port(0)
            .protocol(HttpProtocol.H2C)
            .doOnChannelInit(
                (observer, channel, address) -> channel.pipeline().addFirst(new GatherFlushes()))
            .handle(
                (request, response) ->
                    response.sendObject(
                        ByteBufUtil.writeAscii(response.alloc(), "Tea and buns. ".repeat(40))))
            .bindNow();
    System.out.println(
        HttpClient.create()
            .protocol(HttpProtocol.H2C)
            .get()
            .uri("http://127.0.0.1:" + server.port())
            .responseContent()
            .aggregate()
            .asString()
            .map(text -> text.length() + " letters")
            .onErrorResume(failure -> Mono.just(failure.toString()))
            .block());
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
