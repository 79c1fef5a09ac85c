package dev.revenant.agent.wire.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.revenant.agent.wire.WireException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HandshakeTest {
  @Test
  void aGreetingCarriesItsToken() throws IOException {
    assertThat(read(Handshake.greeting("sésame"))).asString(UTF_8).isEqualTo("sésame");
  }

  @Test
  void strangersAndNewerAgentsAreToldApart() {
    byte[] newer = Handshake.greeting("t");
    newer[StreamHeader.LENGTH - 1]++;

    assertThatThrownBy(() -> read("G".getBytes(UTF_8))).hasMessage("it is not a Revenant trace");
    assertThatThrownBy(() -> read(newer))
        .hasMessage("it has format 3, and this Revenant reads up to format 2");
    assertThatThrownBy(() -> read(Handshake.greeting("t".repeat(257))))
        .hasMessage("the token's length is 257; the limit is 256");
  }

  @ParameterizedTest
  @EnumSource(Control.Kind.class)
  void controlsComeBackAsWritten(Control.Kind kind) throws WireException {
    Control control = new Control(kind, 70_000);

    assertThat(Control.of(control.bytes())).isEqualTo(control);
  }

  private static byte[] read(byte[] greeting) throws IOException {
    return Handshake.readToken(new ByteArrayInputStream(greeting));
  }
}
