// source: netty#1730
// buggy: io.netty:netty-codec-http:4.0.7.Final
// fixed: io.netty:netty-codec-http:4.0.14.Final
// expect: leak
// guilty: io.netty.handler.codec.http.multipart.MixedFileUpload.setContent
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.handler.codec.http.multipart.FileUpload;
import io.netty.handler.codec.http.multipart.MixedFileUpload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** The small content of an upload is replaced by one that is large enough to go to disk. */
public class NettyUploadReplacedByLargerOne {
  public static void main(String[] args) throws IOException {
    FileUpload upload =
        new MixedFileUpload(
            "photo", "cat.png", "image/png", "binary", StandardCharsets.UTF_8, 0, 1024);
    upload.setContent(PooledByteBufAllocator.DEFAULT.heapBuffer().writeZero(100));
    upload.setContent(PooledByteBufAllocator.DEFAULT.heapBuffer().writeZero(4000));
    System.out.println(upload.length() + " bytes, in memory: " + upload.isInMemory());
    upload.release();
  }
}
