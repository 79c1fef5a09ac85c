package dev.revenant.agent.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;

class ForcedCollectionTest {
  @Test
  void itCollectsWhileAnotherThreadCompresses() {
    byte[] noise = new byte[500_000];
    new Random(1).nextBytes(noise);
    byte[] packed = new byte[2 * noise.length];
    Deflater deflater = new Deflater();

    for (int round = 0; round < 5; round++) {
      deflater.reset();
      deflater.setInput(noise);
      CompletableFuture<Integer> compressing =
          CompletableFuture.supplyAsync(() -> deflater.deflate(packed));
      do {
        WeakReference<Object> garbage = new WeakReference<>(new Object());
        new ForcedCollection().run();
        assertThat(garbage.refersTo(null)).isTrue();
      } while (!compressing.isDone());
    }
    deflater.end();
  }
}
