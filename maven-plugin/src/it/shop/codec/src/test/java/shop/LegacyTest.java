package shop;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.IllegalReferenceCountException;
import org.junit.jupiter.api.Test;

class LegacyTest {
  @Test
  void releasesTwice() {
    ByteBuf buffer = Unpooled.buffer();
    buffer.release();
    assertThrows(IllegalReferenceCountException.class, buffer::release);
  }
}
