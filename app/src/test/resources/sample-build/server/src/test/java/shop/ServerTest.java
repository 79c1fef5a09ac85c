package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.buffer.ByteBufAllocator;
import org.junit.jupiter.api.Test;

class ServerTest {
  @Test
  void forgetsABuffer() {
    assertEquals(7, ByteBufAllocator.DEFAULT.buffer(8).writeInt(7).readInt());
  }
}
