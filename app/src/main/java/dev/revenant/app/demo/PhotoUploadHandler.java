package dev.revenant.app.demo;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;

/** Takes a customer's photo of a product. */
final class PhotoUploadHandler extends Route {
  private static final int LARGEST_PHOTO_BYTES = 4096;

  PhotoUploadHandler() {
    super("/photos");
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    ByteBuf upload = request.content();
    ByteBuf photo = context.alloc().buffer(upload.readableBytes()).writeBytes(upload);
    if (photo.readableBytes() > LARGEST_PHOTO_BYTES) {
      // Bug: this way out never releases the photo.
      reply(context, HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE, "the photo is too large");
      return;
    }
    reply(context, HttpResponseStatus.CREATED, "stored " + photo.readableBytes() + " bytes");
    photo.release();
  }
}
