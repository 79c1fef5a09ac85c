package dev.revenant.app.demo;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;

/** Sends a review back as its own preview. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class ReviewPreviewHandler extends Route {
  ReviewPreviewHandler() {
    super("/reviews/preview");
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    // Bug: the write releases the review, and so does the base class. It needs a retain().
    ByteBuf review = request.content();
    context.writeAndFlush(response(HttpResponseStatus.OK, review));
  }
}
