package shop;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.IllegalReferenceCountException;
import org.junit.jupiter.api.Test;

class CodecTest {
  @Test
  void releasesOnce() {
    assertTrue(Unpooled.buffer(8).release());
  }

  @Test
  void releasesTwice() {
    ByteBuf frame = Unpooled.buffer(8);
    frame.release();
    assertThrows(IllegalReferenceCountException.class, frame::release);
  }
}
