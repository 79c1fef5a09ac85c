// source: netty#6626
// buggy: io.netty:netty-codec-http:4.1.9.Final+io.netty:netty-handler:4.1.9.Final
// fixed: io.netty:netty-codec-http:4.1.10.Final+io.netty:netty-handler:4.1.10.Final
// expect: use-after-release
// guilty: io.netty.handler.codec.http.multipart.HttpPostRequestEncoder.fillByteBuf
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.HttpPostRequestEncoder;
import io.netty.handler.codec.http.multipart.InterfaceHttpData;
import io.netty.handler.stream.ChunkedWriteHandler;
import io.netty.util.ReferenceCountUtil;

/** When a part's header straddles two chunks, the first is an unretained slice of the second. */
public class NettyFormChunkNotRetained {
  public static void main(String[] args) throws Exception {
    HttpRequest post = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/notes");
    HttpPostRequestEncoder form =
        new HttpPostRequestEncoder(new DefaultHttpDataFactory(false), post, true);
    form.addBodyAttribute("text", "n".repeat(7900));
    form.addBodyAttribute("title", "A long note");
    EmbeddedChannel client = new EmbeddedChannel(new ChunkedWriteHandler());
    client.pipeline().addFirst(new Wire());
    client.write(form.finalizeRequest());
    client.writeAndFlush(form).addListener(written -> System.out.println(written));
    client.finishAndReleaseAll();
    form.getBodyListAttributes().forEach(InterfaceHttpData::release);
  }

  /** Takes each message at once, as a socket with room does. */
  static class Wire extends ChannelOutboundHandlerAdapter {
    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
      if (message instanceof HttpContent chunk) {
        System.out.println(ByteBufUtil.getBytes(chunk.content()).length + " bytes sent");
      }
      ReferenceCountUtil.release(message);
      promise.setSuccess();
    }
  }
}
