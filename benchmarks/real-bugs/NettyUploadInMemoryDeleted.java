// source: netty@3812b897e6
// buggy: io.netty:netty-codec-http:4.0.13.Final
// fixed: io.netty:netty-codec-http:4.0.14.Final
// expect: leak
// guilty: io.netty.handler.codec.http.multipart.AbstractMemoryHttpData.delete
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.handler.codec.http.multipart.FileUpload;
import io.netty.handler.codec.http.multipart.MemoryFileUpload;

/** Fills an upload that is kept in memory, reads its length and releases it. */
public class NettyUploadInMemoryDeleted {
  public static void main(String[] args) throws Exception {
    FileUpload upload = new MemoryFileUpload("avatar", "me.png", "image/png", "binary", null, 64);
    try {
      upload.setContent(PooledByteBufAllocator.DEFAULT.directBuffer().writeZero(64));
      System.out.println(upload.length() + " bytes uploaded");
    } finally {
      upload.release();
    }
  }
}
