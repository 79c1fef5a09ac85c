package dev.revenant.app.window.source;

import dev.revenant.storage.diagnosis.stack.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jetbrains.java.decompiler.api.Decompiler;
import org.jetbrains.java.decompiler.main.decompiler.DirectoryResultSaver;
import org.jetbrains.java.decompiler.main.extern.IContextSource;
import org.jetbrains.java.decompiler.main.extern.IFernflowerLogger;
import org.jetbrains.java.decompiler.main.extern.IFernflowerPreferences;
import org.jetbrains.java.decompiler.main.extern.IResultSaver;
import org.jspecify.annotations.Nullable;

/** Feeds one class of a jar, with those nested in it, to Vineflower, and takes the text. */
final class Decompilation implements IContextSource, IContextSource.IOutputSink {
  private final ZipFile jar;
  private final String outermost;
  private @Nullable SourceText result;

  private Decompilation(ZipFile jar, String outermost) {
    this.jar = jar;
    this.outermost = outermost;
  }

  /** Empty if the jar lacks the class. The class is only read, never loaded. */
  static Optional<SourceText> of(Path file, String className) {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      String outermost = Names.topLevel(className).replace('.', '/');
      if (jar.getEntry(outermost + CLASS_SUFFIX) == null) {
        return Optional.empty();
      }
      Decompilation work = new Decompilation(jar, outermost);
      Decompiler.builder()
          .inputs(work)
          // Vineflower insists on a saver, but the text goes to our own sink.
          .output(new DirectoryResultSaver(file.toFile()))
          .logger(IFernflowerLogger.NO_OP)
          .option(IFernflowerPreferences.BYTECODE_SOURCE_MAPPING, "1")
          .option(IFernflowerPreferences.INDENT_STRING, "  ")
          .option(IFernflowerPreferences.THREADS, "1")
          .build()
          .decompile();
      return Optional.ofNullable(work.result);
    } catch (IOException | IllegalArgumentException brokenJar) {
      return Optional.empty();
    }
  }

  @Override
  public String getName() {
    return jar.getName();
  }

  @Override
  public IContextSource.Entries getEntries() {
    List<IContextSource.Entry> classes =
        jar.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.endsWith(CLASS_SUFFIX))
            .map(name -> name.substring(0, name.length() - CLASS_SUFFIX.length()))
            .filter(name -> name.equals(outermost) || name.startsWith(outermost + "$"))
            .map(IContextSource.Entry::atBase)
            .toList();
    return new IContextSource.Entries(classes, List.of(), List.of());
  }

  @Override
  public @Nullable InputStream getInputStream(String resource) throws IOException {
    ZipEntry entry = jar.getEntry(resource);
    return entry == null ? null : jar.getInputStream(entry);
  }

  @Override
  public IContextSource.IOutputSink createOutputSink(IResultSaver saver) {
    return this;
  }

  /** The mapping is pairs of an original line and a line of the text. */
  @Override
  public void acceptClass(
      String name, String fileName, @Nullable String text, int @Nullable [] mapping) {
    if (name.equals(outermost) && text != null) {
      NavigableMap<Integer, Integer> lines = new TreeMap<>();
      for (int at = 0; mapping != null && at + 1 < mapping.length; at += 2) {
        lines.put(mapping[at], mapping[at + 1]);
      }
      result = new SourceText(jar.getName(), null, text, lines);
    }
  }

  @Override
  public void begin() {}

  @Override
  public void acceptDirectory(String directory) {}

  @Override
  public void acceptOther(String path) {}

  @Override
  public void close() {}
}
