package dev.revenant.app.window.kit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.chart.Ticks;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FormatsTest {
  @Test
  void timesHaveTheDigitsThatTheirStepNeeds() {
    long time = 3_723_456_789_012L;
    assertThat(Formats.time(time)).isEqualTo("1:02:03.456.789");
    assertThat(Formats.time(time, 1_000_000_000)).isEqualTo("1:02:03");
    assertThat(Formats.time(time, 200)).isEqualTo("1:02:03.456.789.012");
    assertThat(Formats.clock(5_000_000)).isEqualTo("00:00.005");
  }

  @Test
  void figuresAreShort() {
    assertThat(Stream.of(0.0, 999.0, 999.9, 12_540.0, 2e6).map(Formats::compact))
        .containsExactly("0", "999", "1k", "12.5k", "2M");
    assertThat(Stream.of(1_023L, 1_536L, 3L << 30).map(Formats::bytes))
        .containsExactly("1023 B", "1.5 KiB", "3 GiB");
    assertThat(Formats.duration(1_500)).isEqualTo("1.5 µs");
  }

  @Test
  void ticksAreRoundOnAClock() {
    assertThat(Ticks.timeStep(130)).isEqualTo(200);
    assertThat(Ticks.timeStep(40e9)).isEqualTo(60_000_000_000L);
    assertThat(Ticks.timeStep(4e12)).isEqualTo(7_200_000_000_000L);
  }
}
