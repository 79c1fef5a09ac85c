// source: netty#11207
// buggy: io.netty:netty-codec-http:4.1.63.Final
// fixed: io.netty:netty-codec-http:4.1.65.Final
// expect: leak
// guilty: io.netty.handler.codec.http.multipart.HttpPostMultipartRequestDecoder.<init>
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.HttpPostRequestDecoder;

/** A whole multipart request is decoded, and its only part names a charset that does not exist. */
public class NettyMultipartWithUnknownCharset {
  static final String BODY =
      "--edge\r\n"
          + "Content-Disposition: form-data; name=\"note\"\r\n"
          + "Content-Type: text/plain; charset=runic\r\n\r\n"
          + "hello\r\n--edge--\r\n";

  public static void main(String[] args) {
    ByteBuf body = ByteBufUtil.writeAscii(PooledByteBufAllocator.DEFAULT, BODY);
    FullHttpRequest request =
        new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/notes", body);
    request.headers().set("Content-Type", "multipart/form-data; boundary=edge");
    try {
      new HttpPostRequestDecoder(request).destroy();
    } catch (HttpPostRequestDecoder.ErrorDataDecoderException e) {
      System.out.println(e.getMessage());
    } finally {
      request.release();
    }
  }
}
