// source: netty DelegatingDecompressorFrameListener.Http2Decompressor
// buggy: io.netty:netty-codec-http2:4.2.14.Final
// fixed: io.netty:netty-codec-http2:4.2.15.Final
// expect: leak
// guilty:
// io.netty.handler.codec.http2.DelegatingDecompressorFrameListener$Http2Decompressor$1.channelRead
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http2.DefaultHttp2Connection;
import io.netty.handler.codec.http2.DelegatingDecompressorFrameListener;
import io.netty.handler.codec.http2.Http2Connection;
import io.netty.handler.codec.http2.Http2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2FrameAdapter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;

/** Decompressed data is not released when the listener refuses it with a stream error. */
public class NettyCompressedBodyRefused {
  static final String PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
  static final String SETTINGS = "000000040000000000";
  static final String GZIP_POST = "00000a010400000001" + "838684" + "0f0b04677a6970";

  static class Refuser extends Http2FrameAdapter {
    @Override
    public int onDataRead(
        ChannelHandlerContext context, int stream, ByteBuf data, int padding, boolean last)
        throws Http2Exception {
      if (data.isReadable()) {
        System.out.println("refusing " + data.readableBytes() + " bytes");
        throw Http2Exception.streamError(stream, Http2Error.CANCEL, "no bodies here");
      }
      return padding;
    }
  }

  static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.US_ASCII));
    }
    return bytes.toByteArray();
  }

  public static void main(String[] args) throws IOException {
    byte[] body = gzip("a short report");
    Http2Connection connection = new DefaultHttp2Connection(true);
    EmbeddedChannel server =
        new EmbeddedChannel(
            new Http2ConnectionHandlerBuilder()
                .connection(connection)
                .frameListener(
                    new DelegatingDecompressorFrameListener(connection, new Refuser(), 0))
                .build());
    ByteBuf input = server.alloc().buffer();
    input.writeCharSequence(PREFACE, StandardCharsets.US_ASCII);
    input.writeBytes(HexFormat.of().parseHex(SETTINGS + GZIP_POST));
    input.writeMedium(body.length).writeShort(0).writeInt(1).writeBytes(body);
    server.writeInbound(input);
    server.finishAndReleaseAll();
  }
}
