// source: netty DelegatingDecompressorFrameListener$Http2Decompressor.decompress
// buggy: io.netty:netty-codec-http2:4.2.15.Final
// fixed: io.netty:netty-codec-http2:4.2.16.Final
// expect: leak
// guilty:
// io.netty.handler.codec.http2.DelegatingDecompressorFrameListener$Http2Decompressor.decompress
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.compression.JdkZlibDecoder;
import io.netty.handler.codec.http2.DefaultHttp2Connection;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.DelegatingDecompressorFrameListener;
import io.netty.handler.codec.http2.Http2Connection;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.Http2FrameAdapter;
import io.netty.handler.codec.http2.Http2FrameListener;
import io.netty.handler.codec.http2.Http2Headers;
import java.util.zip.Deflater;

/** An HTTP/2 server stops inflating a body at a size limit, and the client sends more of it. */
public class NettyDataAfterInflaterClosed {
  public static void main(String[] args) {
    Http2Connection connection = new DefaultHttp2Connection(true);
    Http2FrameListener listener =
        new DelegatingDecompressorFrameListener(connection, new Http2FrameAdapter(), 0) {
          @Override
          protected EmbeddedChannel newContentDecompressor(
              ChannelHandlerContext context, CharSequence encoding) {
            return new EmbeddedChannel(new JdkZlibDecoder(0), new SizeLimit());
          }
        };
    EmbeddedChannel server =
        new EmbeddedChannel(
            new Http2ConnectionHandlerBuilder()
                .connection(connection)
                .frameListener(listener)
                .build());
    Http2ConnectionHandler http2 =
        new Http2ConnectionHandlerBuilder()
            .server(false)
            .frameListener(new Http2FrameAdapter())
            .gracefulShutdownTimeoutMillis(0)
            .build();
    EmbeddedChannel client = new EmbeddedChannel(http2);
    ChannelHandlerContext context = client.pipeline().context(http2);
    Http2Headers headers =
        new DefaultHttp2Headers()
            .method("PUT")
            .scheme("http")
            .path("/log")
            .set("content-encoding", "deflate");
    http2.encoder().writeHeaders(context, 1, headers, 0, false, context.newPromise());
    Deflater deflater = new Deflater();
    for (int part = 0; part < 2; part++) {
      byte[] packed = new byte[256];
      deflater.setInput(new byte[2000]);
      int length = deflater.deflate(packed, 0, packed.length, Deflater.SYNC_FLUSH);
      http2
          .encoder()
          .writeData(
              context,
              1,
              client.alloc().buffer().writeBytes(packed, 0, length),
              0,
              false,
              context.newPromise());
      client.flush();
      for (ByteBuf bytes; (bytes = client.readOutbound()) != null; ) {
        server.writeInbound(bytes);
      }
    }
    deflater.end();
    client.finishAndReleaseAll();
    server.finishAndReleaseAll();
  }

  static class SizeLimit extends ChannelInboundHandlerAdapter {
    private int total;

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      total += ((ByteBuf) message).readableBytes();
      context.fireChannelRead(message);
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
      if (total > 1000) {
        context.close();
      }
    }
  }
}
