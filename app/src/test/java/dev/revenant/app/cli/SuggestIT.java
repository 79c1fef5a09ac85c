package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class SuggestIT extends Sandbox {
  private static final String STUDIO = puppet("").replace("Puppet ", "Studio");

  @Test
  void whatItPrintsFindsTheProgramsBugs() throws Exception {
    String out = revenant("suggest -- " + STUDIO).exits(7).out();

    assertThat(out.lines().filter(line -> line.contains(" has ")))
        .containsExactly(
            "  sample.Studio.Mesh (test-classes) has addRef() and dropRef()",
            "  sample.Studio.Scratch (test-classes) has acquire and release",
            "  sample.Studio.Shelf (test-classes) has checkOut and checkIn",
            "  sample.Studio.Texture (test-classes) has retain() and release()");
    String flags = out.lines().filter(line -> line.contains("--track")).findFirst().orElseThrow();
    Files.writeString(folder.resolve("own.profile"), out.substring(out.indexOf('#')));
    revenant("record -o run.zombies --profile own.profile " + flags.strip() + " -- " + STUDIO)
        .exits(3);
    assertThat(report("run.zombies").get("hits").valueStream())
        .extracting(hit -> hit.get("method").asText())
        .containsExactlyInAnyOrder("bind", "draw", "paint", "putInt");
    assertThat(revenant("suggest --profile own.profile -- " + STUDIO).exits(7).out())
        .contains("Texture")
        .doesNotContain("Mesh", "Shelf");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void saysSoWhereNoJvmRan() throws Exception {
    assertThat(revenant("suggest -- true").exits(2).err()).contains("started no JVM");
  }
}
