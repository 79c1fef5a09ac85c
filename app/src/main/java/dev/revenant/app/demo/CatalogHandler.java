package dev.revenant.app.demo;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.concurrent.TimeUnit;

/** The healthy traffic: a page waits for its prices, and the write releases it. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class CatalogHandler extends Route {
  private static final int PRICE_LOOKUP_MILLIS = 200;

  CatalogHandler() {
    super("/catalog");
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    ByteBuf page = ByteBufUtil.writeUtf8(context.alloc(), "lantern, candle, bell\n".repeat(50));
    Runnable send = () -> context.writeAndFlush(response(HttpResponseStatus.OK, page));
    context.executor().schedule(send, PRICE_LOOKUP_MILLIS, TimeUnit.MILLISECONDS);
  }
}
