// source: netty@b712480b56
// buggy: io.netty:netty-codec-http:4.0.41.Final
// fixed: io.netty:netty-codec-http:4.0.42.Final
// expect: leak
// guilty: io.netty.handler.codec.http.HttpObjectAggregator.decode
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpVersion;

/** An aggregator is given a new request while the body of the previous one is unfinished. */
public class NettyRequestBeginsInsideAnother {
  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new HttpObjectAggregator(4096));
    server.writeInbound(new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.PUT, "/draft"));
    server.writeInbound(
        new DefaultHttpContent(PooledByteBufAllocator.DEFAULT.buffer().writeZero(64)));
    try {
      server.writeInbound(new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, "/index"));
    } catch (DecoderException e) {
      System.out.println(e);
    }
    server.finishAndReleaseAll();
  }
}
