package dev.revenant.agent.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedTextTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true"
  })
  void everyUnicodeFormReadsTheSame(String charset, boolean mark) throws IOException {
    String text = (mark ? "\ufeff" : "") + "type\u00a0Cafe\u0301\r\n\tclose\u200b close\r";

    assertThat(TypedText.lines(text.getBytes(Charset.forName(charset))))
        .containsExactly("type Café", " close close");
  }

  @Test
  void aLegacyCodePageIsRefusedOnlyWhereItMatters() throws IOException {
    assertThat(TypedText.lines("# für\ntype A".getBytes(ISO_8859_1))).containsExactly("", "type A");
    assertThatIOException()
        .isThrownBy(() -> TypedText.lines("#\ntype Café".getBytes(ISO_8859_1)))
        .withMessageStartingWith("line 2 is not UTF-8");
  }
}
