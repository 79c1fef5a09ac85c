// source: netty HttpPostStandardRequestDecoder.destroy
// buggy: io.netty:netty-codec-http:4.2.21.Final
// fixed: io.netty:netty-codec-http:4.2.22.Final
// expect: leak
// guilty: io.netty.handler.codec.http.multipart.HttpPostStandardRequestDecoder.destroy
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.HttpPostRequestDecoder;

/** The decoder of an in-memory form is destroyed while a field has only partly arrived. */
public class NettyFormAbandonedInMidField {
  public static void main(String[] args) {
    HttpRequest request = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/notes");
    request.headers().set("Content-Type", "application/x-www-form-urlencoded");
    HttpPostRequestDecoder form =
        new HttpPostRequestDecoder(new DefaultHttpDataFactory(false), request);
    HttpContent chunk =
        new DefaultHttpContent(
            ByteBufUtil.writeAscii(ByteBufAllocator.DEFAULT, "note=the+first+ha"));
    try {
      form.offer(chunk);
      System.out.println("waiting for " + form.currentPartialHttpData().getName());
    } finally {
      chunk.release();
      form.destroy();
    }
  }
}
