// source: netty#12751
// buggy: io.netty:netty-codec-http:4.1.80.Final
// fixed: io.netty:netty-codec-http:4.1.81.Final
// expect: over-release
// guilty: io.netty.handler.codec.http.HttpObjectEncoder.encode
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFuture;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;

/** Encodes a reply whose first message carries both the headers and some of the body. */
public class NettyPlainReplyOpensWithBody {
  static class Opening extends DefaultHttpContent implements HttpResponse {
    private final HttpHeaders headers = new DefaultHttpHeaders();
    private HttpResponseStatus status = HttpResponseStatus.OK;
    private HttpVersion version = HttpVersion.HTTP_1_1;

    Opening(ByteBuf firstBytes) {
      super(firstBytes);
    }

    @Override
    public HttpHeaders headers() {
      return headers;
    }

    @Override
    public HttpResponseStatus status() {
      return status;
    }

    @Deprecated
    @Override
    public HttpResponseStatus getStatus() {
      return status;
    }

    @Override
    public HttpResponse setStatus(HttpResponseStatus status) {
      this.status = status;
      return this;
    }

    @Override
    public HttpVersion protocolVersion() {
      return version;
    }

    @Deprecated
    @Override
    public HttpVersion getProtocolVersion() {
      return version;
    }

    @Override
    public HttpResponse setProtocolVersion(HttpVersion version) {
      this.version = version;
      return this;
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new HttpResponseEncoder());
    Opening opening = new Opening(server.alloc().buffer().writeLong(1));
    HttpUtil.setContentLength(opening, 16);
    ChannelFuture first = server.writeAndFlush(opening);
    server.writeAndFlush(new DefaultLastHttpContent(server.alloc().buffer().writeLong(2)));
    System.out.println(first.cause());
    server.finishAndReleaseAll();
  }
}
