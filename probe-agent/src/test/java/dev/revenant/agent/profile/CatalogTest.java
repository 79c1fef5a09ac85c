package dev.revenant.agent.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "shop.Frame, shop.Frame, true",
    "Frame, shop.Video$Frame, true",
    "shop.Video.Frame, shop.Video$Frame, true",
    "shop.*, shop.Frame, true",
    "*Video*, shop.VideoFrame, true",
    "shop.*Frame, shop.video.KeyFrame, true",
    "shop.Café, shop.Café, true",
    "shop.*, shop.Café, true",
    "shop.Frame, shop.Frames, false",
    "*Video*, shop.Frame, false"
  })
  void aSectionIsFoundByAnyFormOfName(String pattern, String className, boolean found)
      throws IOException {
    Path file = folder.resolve("frames.profile");
    Files.writeString(file, "type " + pattern + "\n  birth <init>\n  close close\n");

    Catalog catalog = new Catalog(List.of(ProfileFile.read(file)));

    assertThat(catalog.named(className)).hasSize(found ? 1 : 0);
  }
}
