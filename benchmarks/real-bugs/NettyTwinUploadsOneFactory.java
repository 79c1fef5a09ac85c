// source: netty@2b4f667791
// buggy: io.netty:netty-codec-http:4.1.19.Final
// fixed: io.netty:netty-codec-http:4.1.22.Final
// expect: use-after-release
// guilty: io.netty.handler.codec.http.multipart.DefaultHttpDataFactory.<init>
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.FileUpload;
import io.netty.handler.codec.http.multipart.HttpDataFactory;
import java.io.IOException;

/** Takes uploads for two requests that look alike, and cleans up after the first one. */
public class NettyTwinUploadsOneFactory {
  static HttpRequest newRequest() {
    return new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/scans");
  }

  static FileUpload receive(HttpDataFactory factory, HttpRequest request, long scan)
      throws IOException {
    FileUpload upload =
        factory.createFileUpload(request, "scan", scan + ".bin", "image/png", "binary", null, 8);
    upload.setContent(PooledByteBufAllocator.DEFAULT.directBuffer().writeLong(scan));
    return upload;
  }

  public static void main(String[] args) throws Exception {
    HttpDataFactory factory = new DefaultHttpDataFactory();
    HttpRequest first = newRequest();
    HttpRequest second = newRequest();
    ByteBuf firstScan = receive(factory, first, 1).getByteBuf();
    ByteBuf secondScan = receive(factory, second, 2).getByteBuf();

    System.out.println("stored " + firstScan.getLong(0));
    factory.cleanRequestHttpData(first);
    System.out.println("stored " + secondScan.getLong(0));
    factory.cleanRequestHttpData(second);
  }
}
