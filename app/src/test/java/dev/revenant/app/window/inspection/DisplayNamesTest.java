package dev.revenant.app.window.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DisplayNamesTest {
  @Test
  void namesAreShortAndStayOnOneLine() {
    assertThat(DisplayNames.zombie("io.netty.buffer.Allocator$AdaptiveByteBuf"))
        .isEqualTo("_Zombie_AdaptiveByteBuf");
    assertThat(DisplayNames.type("shop.Cart$1")).isEqualTo("Cart$1");
    assertThat(DisplayNames.withoutPackages("passed to shop.web.Cart\nv1.2"))
        .isEqualTo("passed to Cart\\nv1.2");
    assertThat(DisplayNames.process(7, "/srv/shop.jar --port 80")).isEqualTo("shop.jar (7)");
  }

  @Test
  void generationsGoOnAfterZ() {
    assertThat(IntStream.of(0, 25, 26, 52).mapToObj(DisplayNames::generation))
        .containsExactly("A", "Z", "AA", "BA");
  }
}
