package dev.revenant.agent;

import dev.revenant.agent.send.Console;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Initialises the classes that guards use. One whose initialisation met a full stack or heap, in
 * the middle of the program, would stay unusable.
 */
final class Preloader {
  private static final Pattern USED_BY_GUARDS =
      Pattern.compile("dev/revenant/agent/(guard|track|reflect|stack|send|wire)/[^-]*\\.class");

  private Preloader() {}

  static void loadGuardClasses(ZipFile jar) {
    try {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (USED_BY_GUARDS.matcher(name).matches()) {
          Class.forName(name.substring(0, name.lastIndexOf('.')).replace('/', '.'));
        }
      }
    } catch (ClassNotFoundException e) {
      Console.tell("cannot read the agent's own jar: " + e);
    }
  }
}
