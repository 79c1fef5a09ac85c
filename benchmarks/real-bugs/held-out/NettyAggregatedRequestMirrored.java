// source: netty HttpObjectAggregator$AggregatedFullHttpRequest.retainedDuplicate
// buggy: io.netty:netty-codec-http:4.2.21.Final
// fixed: io.netty:netty-codec-http:4.2.22.Final
// expect: leak
// guilty:
// io.netty.handler.codec.http.HttpObjectAggregator$AggregatedFullHttpRequest.retainedDuplicate
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpVersion;

/** A request with an unchecked target is aggregated, and then duplicated for a mirror. */
public class NettyAggregatedRequestMirrored {
  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new HttpObjectAggregator(4096));
    server.writeInbound(
        new DefaultHttpRequest(
            HttpVersion.HTTP_1_1, HttpMethod.PUT, "/my notes", new DefaultHttpHeaders(), false));
    server.writeInbound(
        new DefaultLastHttpContent(ByteBufUtil.writeAscii(server.alloc(), "call Ann")));
    FullHttpRequest request = server.readInbound();
    try {
      FullHttpRequest mirrored = request.retainedDuplicate();
      System.out.println(mirrored.uri());
      mirrored.release();
    } catch (IllegalArgumentException e) {
      System.out.println(e);
    } finally {
      request.release();
    }
    server.finishAndReleaseAll();
  }
}
