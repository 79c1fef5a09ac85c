// source: netty#10360
// buggy: io.netty:netty-codec-http:4.1.50.Final
// fixed: io.netty:netty-codec-http:4.1.51.Final
// expect: leak
// guilty: io.netty.handler.codec.http.multipart.AbstractDiskHttpData.addContent
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.CompositeByteBuf;
import io.netty.handler.codec.http.multipart.DiskFileUpload;
import io.netty.handler.codec.http.multipart.FileUpload;
import java.io.IOException;
import java.util.List;

/** To write a composite to its file, an upload makes a copy that it never releases. */
public class NettyCompositeToDiskLeak {
  public static void main(String[] args) throws IOException {
    ByteBufAllocator allocator = ByteBufAllocator.DEFAULT;
    CompositeByteBuf rows = allocator.compositeDirectBuffer();
    for (String row : List.of("city,rain\n", "Bergen,2250\n")) {
      rows.addComponent(true, ByteBufUtil.writeAscii(allocator, row));
    }
    FileUpload upload = new DiskFileUpload("table", "rain.csv", "text/csv", "binary", null, 0);
    try {
      upload.addContent(rows, true);
      System.out.println(upload.length() + " bytes stored");
    } finally {
      upload.release();
    }
  }
}
