// source: netty#11633
// buggy: io.netty:netty-codec-http2:4.1.67.Final
// fixed: io.netty:netty-codec-http2:4.1.68.Final
// expect: leak
// guilty: io.netty.handler.codec.http2.DefaultHttp2FrameWriter.writeData
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http2.DefaultHttp2DataFrame;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.DefaultHttp2HeadersFrame;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import io.netty.handler.codec.http2.Http2MultiplexHandler;
import io.netty.handler.codec.http2.Http2StreamChannelBootstrap;

/** The frame writer neither writes nor releases the empty payload of a padded DATA frame. */
public class NettyEmptyPaddedDataLeak {
  public static void main(String[] args) {
    EmbeddedChannel connection =
        new EmbeddedChannel(
            Http2FrameCodecBuilder.forClient().build(),
            new Http2MultiplexHandler(new ChannelInboundHandlerAdapter()));
    Channel stream =
        new Http2StreamChannelBootstrap(connection).open().syncUninterruptibly().getNow();
    stream.write(
        new DefaultHttp2HeadersFrame(
            new DefaultHttp2Headers().method("PUT").scheme("http").path("/empty")));
    ByteBuf body = stream.alloc().buffer();
    stream.writeAndFlush(new DefaultHttp2DataFrame(body, true, 16));
    stream.close();
    connection.finishAndReleaseAll();
  }
}
