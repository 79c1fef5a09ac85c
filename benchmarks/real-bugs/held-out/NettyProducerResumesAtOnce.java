// source: netty ChunkedWriteHandler.doFlush0
// buggy: io.netty:netty-handler:4.2.18.Final
// fixed: io.netty:netty-handler:4.2.19.Final
// expect: use-after-release
// guilty: io.netty.handler.stream.ChunkedWriteHandler.doFlush
// io.netty.handler.stream.ChunkedWriteHandler.doFlush0
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.stream.ChunkedInput;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** Streams from an input that asks a producer for bytes, and the producer delivers at once. */
public class NettyProducerResumesAtOnce {
  public static void main(String[] args) throws Exception {
    ChunkedWriteHandler chunker = new ChunkedWriteHandler();
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(chunker)
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      client.writeAndFlush(new OnDemand(client.alloc().buffer(), chunker)).sync();
      client.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }

  static class OnDemand implements ChunkedInput<ByteBuf> {
    final ByteBuf produced;
    final ChunkedWriteHandler chunker;
    boolean complete;

    OnDemand(ByteBuf produced, ChunkedWriteHandler chunker) {
      this.produced = produced;
      this.chunker = chunker;
    }

    void produce() {
      produced.writeLong(42);
      complete = true;
      chunker.resumeTransfer();
    }

    @Override
    public ByteBuf readChunk(ByteBufAllocator allocator) {
      if (!complete) {
        produce();
      }
      return produced.readRetainedSlice(produced.readableBytes());
    }

    @Override
    public ByteBuf readChunk(ChannelHandlerContext ctx) {
      return readChunk(ctx.alloc());
    }

    @Override
    public boolean isEndOfInput() {
      return complete && !produced.isReadable();
    }

    @Override
    public void close() {
      produced.release();
    }

    @Override
    public long length() {
      return -1;
    }

    @Override
    public long progress() {
      return 0;
    }
  }
}
