package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.buffer.Unpooled;
import org.junit.jupiter.api.Test;

class PriceCodecTest {
  @Test
  void decodesZero() {
    assertEquals(0, PriceCodec.decode(Unpooled.buffer().writeInt(0)));
  }

  @Test
  void hasItsOwnArgLine() {
    assertEquals("configured", System.getProperty("shop.own"));
  }
}
