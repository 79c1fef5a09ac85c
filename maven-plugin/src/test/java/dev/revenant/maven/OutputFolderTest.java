package dev.revenant.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  private static final Instant BUILD_START = Instant.parse("2020-01-01T00:00:00Z");

  @TempDir private Path folder;

  @Test
  void onlyEarlierBuildsResultsAreRemoved() throws IOException {
    write("jvm-1.zombies", -5);
    write("report.sarif", -5);
    write("notes.txt", -5);
    write("jvm-2.zombies", 5);

    new OutputFolder(folder).prepare(BUILD_START);

    assertThat(folder.toFile().list()).containsOnly("notes.txt", "jvm-2.zombies");
  }

  @Test
  void anEarlierBuildsTestsAreNotThisOnes() throws IOException {
    write("TEST-Old.xml", -5);
    assertThat(new OutputFolder(folder).hasTestResultsSince(BUILD_START)).isFalse();

    write("TEST-New.xml", 5);
    assertThat(new OutputFolder(folder).hasTestResultsSince(BUILD_START)).isTrue();
  }

  private void write(String name, int secondsAfterStart) throws IOException {
    Files.setLastModifiedTime(
        Files.createFile(folder.resolve(name)),
        FileTime.from(BUILD_START.plusSeconds(secondsAfterStart)));
  }
}
