// source: netty DefaultFullHttpRequest.copy
// buggy: io.netty:netty-codec-http:4.2.21.Final
// fixed: io.netty:netty-codec-http:4.2.22.Final
// expect: leak
// guilty: io.netty.handler.codec.http.DefaultFullHttpRequest.copy
// io.netty.handler.codec.http.DefaultFullHttpRequest.retainedDuplicate
// io.netty.handler.codec.http.DefaultFullHttpRequest.replaceAndReleaseOnFailure
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;

/** A request is made without validation and with a space in its target, and is then copied. */
public class NettyLenientRequestCopied {
  public static void main(String[] args) {
    ByteBuf body = ByteBufUtil.writeAscii(ByteBufAllocator.DEFAULT, "two apples");
    FullHttpRequest request =
        new DefaultFullHttpRequest(
            HttpVersion.HTTP_1_1,
            HttpMethod.POST,
            "/old orders",
            body,
            new DefaultHttpHeaders(),
            new DefaultHttpHeaders(),
            false);
    try {
      request.copy().release();
    } catch (IllegalArgumentException e) {
      System.out.println(e.getMessage());
    } finally {
      request.release();
    }
  }
}
