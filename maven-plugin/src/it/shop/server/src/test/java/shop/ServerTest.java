package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.revenant.junit.AllowHits;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.util.IllegalReferenceCountException;
import org.junit.jupiter.api.Test;

class ServerTest {
  @Test
  void forgetsABuffer() {
    assertEquals(4, PooledByteBufAllocator.DEFAULT.directBuffer().writeInt(7).readableBytes());
  }

  @Test
  @AllowHits
  void refusesADeadBuffer() {
    ByteBuf buffer = Unpooled.buffer().writeInt(7);
    buffer.release();
    assertThrows(IllegalReferenceCountException.class, buffer::readInt);
  }

  @Test
  void hasItsOwnArgLine() {
    assertEquals("property", System.getProperty("shop.own"));
  }
}
