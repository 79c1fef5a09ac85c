// source: netty#12650
// buggy: io.netty:netty-codec-http:4.1.79.Final
// fixed: io.netty:netty-codec-http:4.1.80.Final
// expect: over-release
// guilty: io.netty.handler.codec.http.multipart.MixedFileUpload.addContent
// io.netty.handler.codec.http.multipart.MixedFileUpload.retain
// io.netty.handler.codec.http.multipart.MixedFileUpload.release
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.codec.http.multipart.FileUpload;
import io.netty.handler.codec.http.multipart.MixedFileUpload;
import java.io.IOException;

/** An upload that moves from memory to disk starts its count again at one. */
public class NettySpilledUploadForgetsRetain {
  static ByteBuf block() {
    return ByteBufAllocator.DEFAULT.buffer().writeZero(600);
  }

  public static void main(String[] args) throws IOException {
    FileUpload upload =
        new MixedFileUpload(
            "scan", "scan.bin", "application/octet-stream", "binary", null, 0, 1000);
    upload.addContent(block(), false);
    FileUpload watched = upload.retain();
    upload.addContent(block(), true);
    System.out.println(watched.length() + " bytes arrived");
    watched.release();
    upload.release();
  }
}
