package dev.revenant.agent.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgentOptionsTest {
  @ParameterizedTest
  @ValueSource(strings = {"a,b.zombies", "100%2C.zombies", "%25", "x=y z/ü-%p.zombies", "C:\\t"})
  void anyFileNameSurvivesFormatting(String name) {
    String text = AgentOptions.NONE.with(Option.FILE, name).format();

    assertThat(AgentOptions.parse(text).get(Option.FILE)).contains(name);
  }

  @Test
  void laterOptionsWinAndPatternsAddUp() {
    AgentOptions options =
        AgentOptions.parse(" On-Hit = HALT ,track=a,,")
            .with(AgentOptions.parse("on-hit=log,track=b,token=t"));

    assertThat(options.withoutDestination().format()).isEqualTo("on-hit=log,track=a,track=b");
  }

  @ParameterizedTest
  @CsvSource({
    "colour=red, unknown option 'colour'",
    "port=70000, port must be a whole number from 1 to 65535",
    "sample=0, sample must be a whole number",
    "file, file needs a value",
    "max-size=1k, max-size must be at least 64k",
    "capture=5k, capture must be at most 4096 bytes",
    "fail-tests=yes, fail-tests must be one of off",
    "treadmill=lots, treadmill: 'lots' is not a size",
  })
  void aMistakeIsNamed(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AgentOptions.parse(text))
        .withMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource({"4096, 4096", "64k, 65536", "32 MB, 33554432", "1.5GiB, 1610612736"})
  void sizesAreBinary(String text, long bytes) {
    assertThat(ByteSize.parse(text)).isEqualTo(bytes);
  }
}
