package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.revenant.agent.testing.TestProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShippingIT extends Sandbox {
  private static final String VERSION = System.getProperty("revenant.version");

  @Test
  void theArchiveRunsThroughALinkFromAnAwkwardFolderInThePosixLocale() throws Exception {
    Path archive = INSTALLED.resolveSibling("revenant-" + VERSION + ".tar.gz");
    assumeTrue(System.getProperty("quick") == null, "a quick build makes no archive");
    environment.put("ARCHIVE", archive.toString());

    TestProcess run =
        shell(
            """
            set -e
            export LC_ALL=POSIX
            mkdir 'mes outils é' && tar -xzf "$ARCHIVE" -C 'mes outils é'
            ln -s mes*/revenant-*/bin/revenant link
            trap 'rm -rf mes* link tracé*' EXIT
            test -f mes*/*/LICENSE -a -f mes*/*/bin/revenant.cmd -a -f "$(./link agent-path)"
            rm -r mes*/*/lib/javafx
            ./link --version
            ./link record --fail-on none -o 'tracé 1.zombies' -- %s
            ./link report --fail-on hits 'tracé 1.zombies'
            """
                .formatted(puppet("hit")));

    assertThat(run.exits(3).out())
        .startsWith("revenant " + VERSION + "\nhit done\n")
        .contains("Puppet.readAfterRelease");
  }

  @Test
  void theNoticesCoverEveryLibrary() throws Exception {
    List<String> prefixes =
        Pattern.compile("`([\\w-]+)\\*`")
            .matcher(Files.readString(INSTALLED.resolve("THIRD-PARTY.md")))
            .results()
            .map(match -> match.group(1))
            .toList();

    try (Stream<Path> files = Files.walk(INSTALLED.resolve("lib"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("revenant-"))
          .isNotEmpty()
          .allMatch(name -> prefixes.stream().anyMatch(name::startsWith));
    }
  }

  @Test
  void completesCommandsFlagsAndValuesInBash() throws Exception {
    Files.writeString(
        folder.resolve("complete"),
        """
        source <("$1" completion)
        offer() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_revenant; echo "${COMPREPLY[@]}"; }
        offer revenant rec
        offer revenant record --quar
        offer revenant record --on-hit s
        offer revenant report --format h
        """);

    assertThat(start("bash", "complete", REVENANT).exits(0).out().lines())
        .containsExactly("record", "--quarantine", "suspend", "html");
  }

  @Test
  void theWindowNeedsADisplayAndSaysSo() throws Exception {
    assertThat(start(REVENANT).exits(2).err())
        .isEqualTo("revenant: cannot open the window: there is no display\n");
  }

  @Test
  void theCheckoutBuildsOnceForEachChangeEvenForTwoLaunchersAtOnce() throws Exception {
    environment.put("CHECKOUT", System.getProperty("revenant.checkout"));

    TestProcess run =
        shell(
            """
            set -e
            mkdir -p 'a b/app/src/main' tools && touch 'a b/pom.xml' 'a b/app/pom.xml' 'a b/app/src/main/X'
            cp "$CHECKOUT/revenant" 'a b' && ln -s 'a b/revenant' link
            # A stand-in for Maven, since a real build would replace the jars that are under test.
            cat > tools/mvn <<'END'
            #!/bin/sh
            cat; echo noise; sleep 0.2
            mkdir -p app/target/revenant/bin && cd app/target/revenant/bin
            echo 'echo "$@"' > revenant && chmod +x revenant
            END
            chmod +x tools/mvn && PATH=$PWD/tools:$PATH
            ./link first & ./link first; wait
            ./link unchanged
            rm 'a b/app/src/main/X'
            echo input | { ./link changed; cat; }
            """);

    assertThat(run.exits(0).out()).isEqualTo("first\nfirst\nunchanged\nchanged\ninput\n");
    assertThat(run.err().lines()).hasSize(2).allMatch(line -> line.contains("building"));
  }
}
