package dev.revenant.agent.wire.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.revenant.agent.wire.WireException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameTest {
  private static final byte[] STORED =
      Frame.pack(Frame.Kind.NOTES, 7, true, "a payload".getBytes(UTF_8)).stored();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1_000, 1 << 20})
  void evenNoiseComesBackAsPacked(int length) throws IOException {
    byte[] payload = new byte[length];
    new Random(length).nextBytes(payload);

    Frame frame = read(Frame.pack(Frame.Kind.EVENTS, 300, true, payload).stored());

    assertThat(frame.kind()).isEqualTo(Frame.Kind.EVENTS);
    assertThat(frame.process()).isEqualTo(300);
    assertThat(frame.wantsReceipt()).isTrue();
    assertThat(frame.payload()).isEqualTo(payload);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 1", "100000, 1", "100000, 70000", "300000, 1000000"})
  void anEndThatIsNotCompressedComesBackWithTheRest(int zeros, int noise) throws IOException {
    byte[] payload = new byte[zeros + noise];
    new Random(noise).nextBytes(payload);
    Arrays.fill(payload, 0, zeros, (byte) 0);

    byte[] stored = Frame.pack(Frame.Kind.EVENTS, 1, false, payload, noise).stored();

    assertThat(read(stored).payload()).isEqualTo(payload);
    assertThat(stored.length).isLessThan(noise + payload.length / 100 + 64);
  }

  @Test
  void everyFlippedBitIsDetected() {
    for (int bit = 0; bit < STORED.length * 8; bit++) {
      byte[] damaged = STORED.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatThrownBy(() -> read(damaged)).isInstanceOf(WireException.class);
    }
  }

  @Test
  void aCutFrameIsToldFromTheEndOfAStream() throws IOException {
    assertThat(read(new byte[0])).isNull();
    for (int length = 1; length < STORED.length; length++) {
      byte[] cut = Arrays.copyOf(STORED, length);
      assertThatThrownBy(() -> read(cut)).hasMessage("it ends inside a frame");
    }
  }

  @Test
  void sizesOverTheLimitsAreRefusedFromTheHeaderAlone() {
    assertThatThrownBy(() -> read(ByteBuffer.wrap(STORED.clone()).putInt(6, -1).array()))
        .hasMessage("a frame's size is 4294967295; the limit is 8388608");
    assertThatThrownBy(() -> read(ByteBuffer.wrap(STORED.clone()).putInt(10, 1 << 30).array()))
        .hasMessage("a frame's decompressed size is 1073741824; the limit is 16777216");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 99_999, 100_001})
  void aFrameThatLiesAboutItsSizeIsRefused(int claimed) {
    byte[] stored = Frame.pack(Frame.Kind.NOTES, 1, false, new byte[100_000]).stored();
    ByteBuffer.wrap(stored).putInt(10, claimed);
    CRC32C checksum = new CRC32C();
    checksum.update(stored, 0, 14);
    checksum.update(stored, Frame.HEADER_LENGTH, stored.length - Frame.HEADER_LENGTH);
    ByteBuffer.wrap(stored).putInt(14, (int) checksum.getValue());

    assertThatThrownBy(() -> read(stored).payload())
        .hasMessage("a frame does not decompress to its stated size");
  }

  private static Frame read(byte[] bytes) throws IOException {
    return Frame.read(new ByteArrayInputStream(bytes));
  }
}
