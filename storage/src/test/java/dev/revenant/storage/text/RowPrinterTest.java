package dev.revenant.storage.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RowPrinterTest {
  private final StringWriter out = new StringWriter();

  @Test
  void aTableAlignsNumbersAndSpellsOutControlCharacters() throws IOException {
    assertThat(printed(RowPrinter.Format.TABLE))
        .containsExactly(
            "name              n  n",
            "--------------  ---  ------",
            "=a\"b\\n\\u001b[m   -1  [1, x]",
            "NULL            100  true");
  }

  @Test
  void csvKeepsNumbersAndDisarmsFormulas() throws IOException {
    assertThat(printed(RowPrinter.Format.CSV))
        .containsExactly(
            "\"name\",\"n\",\"n\"", "\"'=a\"\"b\\n\\u001b[m\",-1,\"[1, x]\"", ",100,true");
  }

  @Test
  void jsonKeepsTypesAndEveryColumn() throws IOException {
    assertThat(printed(RowPrinter.Format.JSON))
        .containsExactly(
            "[",
            "{\"name\":\"=a\\\"b\\n\\u001B[m\",\"n\":-1,\"n_2\":[1,\"x\"]},",
            "{\"name\":null,\"n\":1E+2,\"n_2\":true}",
            "]");
  }

  @Test
  void aTableShowsItsRowsSoFarWhenItIsFlushed() throws IOException {
    RowPrinter printer = RowPrinter.Format.TABLE.printer(List.of("n"), out);
    printer.flush();
    printer.print(List.of(10));
    printer.flush();

    assertThat(out.toString().lines()).containsExactly(" n", "--", "10");
  }

  private List<String> printed(RowPrinter.Format format) throws IOException {
    RowPrinter printer = format.printer(List.of("name", "n", "n"), out);
    printer.print(List.of("=a\"b\n\u001b[m", -1L, List.of(1, "x")));
    printer.print(Arrays.asList(null, new BigDecimal("1E+2"), true));
    printer.end();
    return out.toString().lines().toList();
  }
}
