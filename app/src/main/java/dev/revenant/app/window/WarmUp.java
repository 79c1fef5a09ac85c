package dev.revenant.app.window;

import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javafx.scene.control.Control;

/** Loads, while the user is still on the start page, what the first hit would have to wait for. */
final class WarmUp {
  private static final Pattern NEEDED =
      Pattern.compile(
          "(dev/revenant/(app/window|storage/(store|model|diagnosis))"
              + "|(com/sun/)?javafx/scene/control/(?!.*(Tree|Date|Color|Spinner|Pagination|Dialog)))[^-]*\\.class");

  private WarmUp() {}

  static void run() {
    try {
      Store.warmUp();
      loadClassesBeside(WarmUp.class);
      loadClassesBeside(Store.class);
      loadClassesBeside(Control.class);
    } catch (IOException | URISyntaxException | ClassNotFoundException e) {
      // Only time is lost. Opening a trace will meet the same fault, and report it.
    }
  }

  private static void loadClassesBeside(Class<?> neighbour)
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path jar = Path.of(neighbour.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (!Files.isRegularFile(jar)) {
      return;
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (String name :
          zip.stream().map(ZipEntry::getName).filter(NEEDED.asMatchPredicate()).toList()) {
        String className = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
        Class.forName(className, false, neighbour.getClassLoader());
      }
    }
  }
}
