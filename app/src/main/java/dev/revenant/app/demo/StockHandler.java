package dev.revenant.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.util.IllegalReferenceCountException;
import io.netty.util.concurrent.Promise;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * Asks a clerk what is in stock, and gives up after a deadline. Its bug is latent: the clerk is
 * quick, so no plain run meets the deadline. A hunt does.
 */
@SuppressWarnings("FutureReturnValueIgnored") // The deadline does nothing once there is an answer.
final class StockHandler extends Route {
  private static final int DEADLINE_MILLIS = 1_500;

  private final Executor clerk;

  StockHandler(Executor clerk) {
    super("/stock");
    this.clerk = clerk;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    ByteBuf article = request.content().copy();
    Promise<String> answer = context.executor().newPromise();
    answer.addListener(
        done -> {
          article.release();
          reply(context, HttpResponseStatus.OK, answer.getNow());
        });
    context
        .executor()
        .schedule(
            () -> answer.trySuccess("ask again later"), DEADLINE_MILLIS, TimeUnit.MILLISECONDS);
    // Bug: the clerk has no reference of its own, and may still be reading after the deadline.
    clerk.execute(() -> answer.trySuccess(lookUp(article)));
  }

  private static String lookUp(ByteBuf article) {
    try {
      return article.toString(UTF_8) + ": 12 in stock";
    } catch (IllegalReferenceCountException e) {
      System.out.println("A question was lost: " + e);
      return "";
    }
  }
}
