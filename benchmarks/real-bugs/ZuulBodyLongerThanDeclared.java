// source: zuul@6c04c767
// buggy: com.netflix.zuul:zuul-core:2.3.0
// fixed: com.netflix.zuul:zuul-core:2.6.9
// expect: leak
// guilty: com.netflix.zuul.netty.server.http2.Http2ContentLengthEnforcingHandler.channelRead
import com.netflix.zuul.netty.server.http2.Http2ContentLengthEnforcingHandler;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.*;

/** An HTTP/2 request has more data than its headers announce. */
public class ZuulBodyLongerThanDeclared {
  public static void main(String[] args) {
    EmbeddedChannel stream = new EmbeddedChannel(new Http2ContentLengthEnforcingHandler());
    HttpRequest request = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/orders");
    HttpUtil.setContentLength(request, 10);
    stream.writeInbound(request);
    stream.writeInbound(
        new DefaultHttpContent(PooledByteBufAllocator.DEFAULT.buffer().writeZero(40)));
    System.out.println(stream.outboundMessages());
    stream.finishAndReleaseAll();
  }
}
