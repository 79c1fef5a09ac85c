// source: netty#8575
// buggy: io.netty:netty-codec-http:4.1.39.Final
// fixed: io.netty:netty-codec-http:4.1.40.Final
// expect: over-release
// guilty: io.netty.handler.codec.http.multipart.HttpPostMultipartRequestDecoder.destroy
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.HttpPostRequestDecoder;
import java.nio.charset.StandardCharsets;

/** A multipart decoder that is destroyed releases its fields twice. */
public class NettyMultipartFormDestroyed {
  static final String FORM =
      "--cut\r\nContent-Disposition: form-data; name=\"city\"\r\n\r\nOslo\r\n--cut--\r\n";

  public static void main(String[] args) {
    ByteBuf body = PooledByteBufAllocator.DEFAULT.buffer();
    body.writeCharSequence(FORM, StandardCharsets.US_ASCII);
    FullHttpRequest request =
        new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/address", body);
    request.headers().set("Content-Type", "multipart/form-data; boundary=cut");
    try {
      HttpPostRequestDecoder form = new HttpPostRequestDecoder(request);
      System.out.println(form.getBodyHttpData("city"));
      form.destroy();
    } finally {
      request.release();
    }
  }
}
