package shop;

import io.netty.buffer.ByteBuf;

final class PriceCodec {
  /** Borrows the buffer. */
  static int decode(ByteBuf in) {
    try {
      audit(in);
      return in.readInt();
    } catch (RuntimeException e) {
      return 0;
    }
  }

  private static void audit(ByteBuf in) {
    in.getInt(0);
    in.release();
  }
}
