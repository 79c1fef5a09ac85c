package dev.revenant.app.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveFlagsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /j/bin/java -cp a -XX:ArchiveClassesAtExit=x Main        | /j/bin/java -cp a Main
          java -XX:+AutoCreateSharedArchive -XX:SharedArchiveFile=x M | java M
          java -XX:SharedArchiveFile=x M                           |
          java -XX:AOTMode=record -XX:AOTConfiguration=c -jar a    | java -jar a
          java.exe -XX:AOTCacheOutput=c -m a/b                     | java.exe -m a/b
          java -XX:AOTCache=c -XX:AOTMode=on -cp                   | java -XX:AOTCache=c -cp
          java Main -XX:ArchiveClassesAtExit=x                     |
          java --module=a/b -XX:AOTMode=on                         |
          mvn -XX:ArchiveClassesAtExit=x                           |
          java -XX:AOTConfiguration=c -XX:AOTMode=create           |
          """)
  void onlyTheJvmsOwnArchiveFlagsAreLeftOut(String typed, String changed) {
    List<String> command = ArchiveFlags.in(List.of(typed.split(" ", -1))).command();

    assertThat(String.join(" ", command)).isEqualTo(changed == null ? typed : changed);
  }
}
