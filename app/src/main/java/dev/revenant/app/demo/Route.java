package dev.revenant.app.demo;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;

/** Handles the requests for one path. Netty releases each when {@code channelRead0} returns. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
abstract class Route extends SimpleChannelInboundHandler<FullHttpRequest> {
  private final String path;

  Route(String path) {
    this.path = path;
  }

  @Override
  public boolean acceptInboundMessage(Object message) {
    return message instanceof FullHttpRequest request && request.uri().equals(path);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    System.out.println("A request failed: " + cause);
  }

  static FullHttpResponse response(HttpResponseStatus status, ByteBuf body) {
    FullHttpResponse response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, body);
    HttpUtil.setContentLength(response, body.readableBytes());
    return response;
  }

  static void reply(ChannelHandlerContext context, HttpResponseStatus status, String text) {
    ByteBuf body = ByteBufUtil.writeUtf8(context.alloc(), text);
    context.writeAndFlush(response(status, body));
  }
}
