package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.TestProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

class TutorialIT extends Sandbox {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");

  @Test
  void eachStepGivesWhatThePageShows() throws Exception {
    String page = Files.readString(Path.of("..", "docs", "tutorial.md"));
    String source = blocks(page, "java").get(0);
    List<String> fixes = blocks(page, "diff");
    List<String> shown = blocks(page, "");

    assertThat(reportOn(source))
        .containsSubsequence(
            shown
                .get(1)
                .lines()
                .takeWhile(line -> !line.contains("History"))
                .filter(line -> !line.isEmpty())
                .toList());
    source = patched(source, fixes.get(0));
    assertThat(reportOn(source))
        .contains(shown.get(2).strip())
        .containsPattern("\n> .*Greeter.java:20");
    assertThat(reportOn(patched(source, fixes.get(1)))).contains(shown.get(3).strip());
  }

  private String reportOn(String source) throws IOException {
    Files.writeString(folder.resolve("Greeter.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    environment.get("CLASSPATH"),
                    folder + "/Greeter.java"))
        .isZero();
    TestProcess run =
        revenant(
            "record --overwrite -o run.zombies -- "
                + JAVA
                + " -XX:TieredStopAtLevel=1 -cp .:"
                + environment.get("CLASSPATH")
                + " Greeter");
    run.status();
    return run.err();
  }

  private static List<String> blocks(String page, String language) {
    return BLOCK
        .matcher(page)
        .results()
        .filter(it -> it.group(1).equals(language))
        .map(it -> it.group(2))
        .toList();
  }

  private static String patched(String source, String diff) {
    return source.replace(side(diff, "-"), side(diff, "+"));
  }

  private static String side(String diff, String sign) {
    return diff.lines()
        .filter(line -> line.startsWith(sign))
        .map(line -> line.substring(1))
        .collect(Collectors.joining("\n"));
  }
}
