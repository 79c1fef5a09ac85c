// source: netty#11621
// buggy: io.netty:netty-codec-http:4.1.67.Final
// fixed: io.netty:netty-codec-http:4.1.68.Final
// expect: leak
// guilty: io.netty.handler.codec.http.multipart.AbstractMemoryHttpData.addContent
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.HttpDataFactory;
import io.netty.handler.codec.http.multipart.HttpPostRequestDecoder;

/** An upload refuses content that exceeds its limit without releasing it. */
public class NettyOversizedUploadLeak {
  static final String BODY =
      "--cut\r\nContent-Disposition: form-data; name=\"photo\"; filename=\"cat.png\"\r\n"
          + "Content-Type: image/png\r\n\r\n"
          + "p".repeat(200)
          + "\r\n--cut--\r\n";

  public static void main(String[] args) {
    HttpRequest post = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/photos");
    post.headers().set("Content-Type", "multipart/form-data; boundary=cut");
    HttpDataFactory inMemory = new DefaultHttpDataFactory(false);
    inMemory.setMaxLimit(100);
    HttpPostRequestDecoder form = new HttpPostRequestDecoder(inMemory, post);
    HttpContent content =
        new DefaultLastHttpContent(ByteBufUtil.writeAscii(ByteBufAllocator.DEFAULT, BODY));
    try {
      form.offer(content);
    } catch (DecoderException refused) {
      System.out.println(refused);
    } finally {
      content.release();
      form.destroy();
    }
  }
}
