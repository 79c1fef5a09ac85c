package dev.revenant.app.session;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import dev.revenant.agent.profile.ProfileFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Pattern;

/** The agent's jar and options, with paths that a JVM can open in any folder and any locale. */
record AgentFiles(Path jar, AgentOptions options) {
  /**
   * A JVM in the POSIX locale opens only ASCII names; quotes and "=" would cut -javaagent short.
   */
  private static final Pattern AWKWARD = Pattern.compile("[^ -~]|[\"'=]");

  /** Refuses a bad profile before a JVM starts, and copies files whose paths are awkward. */
  static AgentFiles prepare(AgentOptions given, Path folder, Path scratch) throws IOException {
    AgentOptions options = AgentOptions.NONE;
    for (Option option : Option.values()) {
      for (String value : given.withoutDestination().all(option)) {
        if (option == Option.PROFILE) {
          Path file = folder.resolve(value);
          ProfileFile.read(file);
          value = reachable(file, scratch).toString();
        } else if (option == Option.TRACK) {
          ProfileFile.tracking(value);
        }
        options = options.with(option, value);
      }
    }
    return new AgentFiles(reachable(Installation.agentJar(), scratch), options);
  }

  private static Path reachable(Path file, Path scratch) throws IOException {
    if (!AWKWARD.matcher(file.toString()).find()) {
      return file;
    }
    String name = AWKWARD.matcher(String.valueOf(file.getFileName())).replaceAll("_");
    return Files.copy(
        file, Files.createTempFile(scratch, "", "-" + name), StandardCopyOption.REPLACE_EXISTING);
  }
}
