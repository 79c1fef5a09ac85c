package dev.revenant.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.util.IllegalReferenceCountException;
import java.util.concurrent.Executor;

/**
 * Writes the invoice for a gift. Without Revenant its bug is silent: the pool hands the released
 * buffer out again for the second address, so the bill goes to the wrong place and nothing throws.
 */
final class InvoiceHandler extends Route {
  private final Executor accounts;

  InvoiceHandler(Executor accounts) {
    super("/invoices");
    this.accounts = accounts;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    String billTo = request.headers().get("Bill-To", "");
    String shipTo = request.headers().get("Ship-To", "");
    accounts.execute(() -> writeInvoice(billTo, shipTo));
    reply(context, HttpResponseStatus.ACCEPTED, "the invoice is on its way");
  }

  private static void writeInvoice(String billTo, String shipTo) {
    ByteBuf billing = encode(billTo);
    audit(billing);
    ByteBuf shipping = encode(shipTo);
    try {
      String payer = billing.toString(UTF_8);
      System.out.println("Invoice to " + payer + ", parcel to " + shipping.toString(UTF_8));
    } catch (IllegalReferenceCountException e) {
      System.out.println("An invoice was lost: " + e);
    } finally {
      shipping.release();
    }
  }

  private static ByteBuf encode(String address) {
    return ByteBufUtil.writeUtf8(PooledByteBufAllocator.DEFAULT, address);
  }

  private static void audit(ByteBuf address) {
    System.out.println("Audit: billing " + address.toString(UTF_8));
    // Bug: the address is only borrowed, and the caller still needs it.
    address.release();
  }
}
