// source: netty HttpChunkedInput.close
// buggy: io.netty:netty-codec-http:4.2.17.Final
// fixed: io.netty:netty-codec-http:4.2.18.Final
// expect: leak
// guilty: io.netty.handler.codec.http.HttpChunkedInput.close
import io.netty.channel.ChannelFuture;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.HttpChunkedInput;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.stream.ChunkedStream;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.io.ByteArrayInputStream;

/** A connection closes before a streamed reply with a last chunk of its own is flushed. */
public class NettyChunkedReplyNeverSent {
  public static void main(String[] args) {
    EmbeddedChannel server =
        new EmbeddedChannel(new HttpResponseEncoder(), new ChunkedWriteHandler());
    HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
    HttpUtil.setTransferEncodingChunked(head, true);
    server.writeAndFlush(head);
    ChunkedStream rows = new ChunkedStream(new ByteArrayInputStream(new byte[20_000]));
    LastHttpContent footer = new DefaultLastHttpContent(server.alloc().buffer().writeInt(20_000));
    ChannelFuture sent = server.write(new HttpChunkedInput(rows, footer));
    server.finishAndReleaseAll();
    System.out.println(sent.cause());
  }
}
