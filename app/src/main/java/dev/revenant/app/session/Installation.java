package dev.revenant.app.session;

import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where Revenant's own files are. */
public final class Installation {
  private Installation() {}

  /** The jar for {@code -javaagent}. */
  public static Path agentJar() throws IOException {
    Path jar = homeOf(StreamHeader.class);
    if (!Files.isRegularFile(jar)) {
      throw new IOException("the agent is not packaged; run mvn package");
    }
    return jar;
  }

  /** The jar or the folder that a class was loaded from. */
  static Path homeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
