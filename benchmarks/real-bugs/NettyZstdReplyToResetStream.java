// source: netty CompressorHttp2ConnectionEncoder.writeHeaders
// buggy: io.netty:netty-codec-http2:4.2.17.Final+com.github.luben:zstd-jni:1.5.7-6
// fixed: io.netty:netty-codec-http2:4.2.18.Final+com.github.luben:zstd-jni:1.5.7-6
// expect: leak
// guilty: io.netty.handler.codec.http2.CompressorHttp2ConnectionEncoder.writeHeaders
// io.netty.handler.codec.http2.CompressorHttp2ConnectionEncoder.bindCompressorToStream
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.compression.StandardCompressionOptions;
import io.netty.handler.codec.http2.CompressorHttp2ConnectionEncoder;
import io.netty.handler.codec.http2.DefaultHttp2Connection;
import io.netty.handler.codec.http2.DefaultHttp2ConnectionDecoder;
import io.netty.handler.codec.http2.DefaultHttp2ConnectionEncoder;
import io.netty.handler.codec.http2.DefaultHttp2FrameReader;
import io.netty.handler.codec.http2.DefaultHttp2FrameWriter;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.Http2Connection;
import io.netty.handler.codec.http2.Http2ConnectionEncoder;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.Http2FrameAdapter;
import io.netty.handler.codec.http2.Http2Headers;
import java.util.HexFormat;

/** An HTTP/2 server begins a compressed reply on a stream that the client has already reset. */
public class NettyZstdReplyToResetStream {
  static final String PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
  static final String SETTINGS = "000000040000000000";
  static final String GET = "000003010500000001" + "828684";
  static final String RESET = "000004030000000001" + "00000008";

  static Http2ConnectionHandler compressing() {
    Http2Connection connection = new DefaultHttp2Connection(true);
    Http2ConnectionEncoder encoder =
        new CompressorHttp2ConnectionEncoder(
            new DefaultHttp2ConnectionEncoder(connection, new DefaultHttp2FrameWriter()),
            StandardCompressionOptions.zstd());
    return new Http2ConnectionHandlerBuilder()
        .codec(
            new DefaultHttp2ConnectionDecoder(connection, encoder, new DefaultHttp2FrameReader()),
            encoder)
        .frameListener(new Http2FrameAdapter())
        .build();
  }

  public static void main(String[] args) {
    Http2ConnectionHandler handler = compressing();
    EmbeddedChannel server = new EmbeddedChannel(handler);
    ByteBuf input = ByteBufUtil.writeAscii(server.alloc(), PREFACE);
    server.writeInbound(input.writeBytes(HexFormat.of().parseHex(SETTINGS + GET + RESET)));
    Http2Headers headers = new DefaultHttp2Headers().status("200").set("content-encoding", "zstd");
    ChannelHandlerContext context = server.pipeline().context(handler);
    ChannelFuture sent =
        handler.encoder().writeHeaders(context, 1, headers, 0, false, context.newPromise());
    System.out.println(sent.cause());
    server.finishAndReleaseAll();
  }
}
