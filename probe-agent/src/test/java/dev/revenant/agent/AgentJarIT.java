package dev.revenant.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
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
          .contains(
              "dev/revenant/agent/asm/ClassReader.class",
              "dev/revenant/agent/bytebuddy/asm/Advice.class")
          .allMatch(
              name ->
                  name.matches(
                      "dev/revenant/agent/.*|META-INF/(MANIFEST.MF|LICENSE|NOTICE|licenses/ASM|maven/.*)"));
    }
  }

  @Test
  void itCarriesTheLicencesOfWhatIsInIt() throws IOException {
    try (JarFile jar = new JarFile(Fork.AGENT.toFile())) {
      assertThat(jar.getInputStream(jar.getEntry("META-INF/LICENSE")))
          .asString(UTF_8)
          .contains("Apache License");
      assertThat(jar.getInputStream(jar.getEntry("META-INF/NOTICE")))
          .asString(UTF_8)
          .contains("Copyright");
      assertThat(jar.getInputStream(jar.getEntry("META-INF/licenses/ASM")))
          .asString(UTF_8)
          .contains("Redistribution and use");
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
