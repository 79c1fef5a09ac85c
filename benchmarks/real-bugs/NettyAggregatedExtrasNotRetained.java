// source: netty@501c35afff
// buggy: io.netty:netty-all:4.1.0.CR1
// fixed: io.netty:netty-all:4.1.0.CR2
// expect: use-after-release
// guilty: io.netty.handler.codec.memcache.binary.BinaryMemcacheObjectAggregator.toFullRequest
// io.netty.handler.codec.memcache.binary.BinaryMemcacheObjectAggregator.toFullResponse
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.memcache.DefaultLastMemcacheContent;
import io.netty.handler.codec.memcache.binary.BinaryMemcacheObjectAggregator;
import io.netty.handler.codec.memcache.binary.DefaultBinaryMemcacheRequest;
import io.netty.handler.codec.memcache.binary.FullBinaryMemcacheRequest;

/** The aggregator puts the extras of a header into the full request without retaining them. */
public class NettyAggregatedExtrasNotRetained {
  static class Store extends SimpleChannelInboundHandler<FullBinaryMemcacheRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, FullBinaryMemcacheRequest request) {
      System.out.println(request.key() + " expires in " + request.extras().getInt(4) + " s");
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel server =
        new EmbeddedChannel(new BinaryMemcacheObjectAggregator(1024), new Store());
    ByteBuf flagsAndExpiry = server.alloc().directBuffer().writeInt(0).writeInt(300);
    try {
      server.writeInbound(new DefaultBinaryMemcacheRequest("visits", flagsAndExpiry));
      server.writeInbound(
          new DefaultLastMemcacheContent(server.alloc().directBuffer().writeLong(7)));
    } finally {
      server.finish();
    }
  }
}
