// source: netty#14642
// buggy: io.netty:netty-transport:4.1.116.Final
// fixed: io.netty:netty-transport:4.1.117.Final
// expect: use-after-release
// guilty: io.netty.channel.embedded.EmbeddedChannel.close
// io.netty.channel.embedded.EmbeddedChannel.disconnect
// io.netty.channel.embedded.EmbeddedChannel.finishPendingTasks
// io.netty.channel.embedded.EmbeddedChannel.maybeRunPendingTasks
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.charset.StandardCharsets;

/** A handler with a transcript of its own closes an embedded channel while it reads a command. */
public class NettyEmbeddedCloseDuringRead {
  static class Session extends SimpleChannelInboundHandler<String> {
    private ByteBuf transcript;

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
      transcript = context.alloc().directBuffer();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, String command) {
      if (command.equals("quit")) {
        context.channel().close();
      }
      transcript.writeCharSequence(command + ";", StandardCharsets.US_ASCII);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
      System.out.println(transcript.toString(StandardCharsets.US_ASCII));
      transcript.release();
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new Session());
    server.writeInbound("hello");
    server.writeInbound("quit");
    server.finishAndReleaseAll();
  }
}
