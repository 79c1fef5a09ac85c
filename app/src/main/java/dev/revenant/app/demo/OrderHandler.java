package dev.revenant.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.util.IllegalReferenceCountException;
import java.util.concurrent.Executor;

/** Accepts an order at once, and has the warehouse pack it later. */
final class OrderHandler extends Route {
  private final Executor warehouse;

  OrderHandler(Executor warehouse) {
    super("/orders");
    this.warehouse = warehouse;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    // Bug: the order goes to another thread with no retain(), and dies when this method returns.
    ByteBuf order = request.content().touch("queued for the warehouse");
    context.executor().execute(() -> warehouse.execute(() -> pack(order)));
    reply(context, HttpResponseStatus.ACCEPTED, "thank you");
  }

  private static void pack(ByteBuf order) {
    try {
      System.out.println("Packed " + order.toString(UTF_8));
    } catch (IllegalReferenceCountException e) {
      System.out.println("An order was lost: " + e);
    }
  }
}
