package dev.revenant.agent.libraries;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** Moves a package, as a shading plug-in does. */
final class Relocation extends Remapper {
  private final String from;
  private final String to;

  Relocation(String from, String to) {
    super(Opcodes.ASM9);
    this.from = from.replace('.', '/');
    this.to = to.replace('.', '/');
  }

  @Override
  public String map(String name) {
    return name.replace(from, to);
  }

  @Override
  public Object mapValue(Object value) {
    return value instanceof String text
        ? text.replace(from.replace('/', '.'), to.replace('/', '.'))
        : super.mapValue(value);
  }

  /** Copies the classes of the jar that holds a class. */
  void copyJarOf(Class<?> type, Path target) throws IOException, URISyntaxException {
    Path jar = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (FileSystem content = FileSystems.newFileSystem(jar)) {
      copy(content.getPath("/", from), target);
    }
  }

  void copy(Path classes, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        ClassReader reader = new ClassReader(Files.readAllBytes(file));
        ClassWriter writer = new ClassWriter(0);
        reader.accept(new ClassRemapper(writer, this), 0);
        Path moved = target.resolve(map(reader.getClassName()) + ".class");
        Files.createDirectories(moved.getParent());
        Files.write(moved, writer.toByteArray());
      }
    }
  }
}
