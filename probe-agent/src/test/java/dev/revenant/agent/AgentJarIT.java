package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

class AgentJarIT {
  @Test
  void nothingInItCanClashWithAProgram() throws IOException {
    try (JarFile jar = new JarFile(Fork.AGENT.toFile())) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
          .contains("dev/revenant/agent/asm/ClassReader.class")
          .allMatch(name -> name.matches("dev/revenant/agent/.*|META-INF/(MANIFEST.MF|maven/.*)"));
    }
  }

  @Test
  void java8CanLoadItsEntryPoint() throws IOException {
    try (JarFile jar = new JarFile(Fork.AGENT.toFile())) {
      String entry = jar.getManifest().getMainAttributes().getValue("Premain-Class");
      byte[] bytes =
          jar.getInputStream(jar.getEntry(entry.replace('.', '/') + ".class")).readAllBytes();

      assertThat(ByteBuffer.wrap(bytes).getShort(6)).isEqualTo((short) 52);
    }
  }
}
