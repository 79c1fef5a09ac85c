package dev.revenant.app.window.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.revenant.agent.wire.Note;
import dev.revenant.app.session.Demo;
import dev.revenant.app.window.WithoutWindow;
import dev.revenant.storage.model.StackFrame;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.junit.jupiter.api.Test;

/** On a real jar of Netty, put where Maven and Gradle would put it. */
class LibrarySourceTest extends WithoutWindow {
  private static final String JAR = "netty-common-9.1.jar";
  private static final String SOURCES = "netty-common-9.1-sources.jar";
  private static final String GRADLE = "caches/modules-2/files-2.1/io.netty/netty-common/9.1/";

  private final ObjectProperty<StackFrame> frame = new SimpleObjectProperty<>();
  private final Map<String, String> environment = new HashMap<>();
  private final List<Path> roots = new ArrayList<>();

  @Test
  void sourcesComeFromTheMavenRepositoryThatTheSettingsName() throws IOException {
    Files.createDirectories(folder.resolve(".m2"));
    Files.writeString(
        folder.resolve(".m2/settings.xml"),
        "<settings><!-- <localRepository>/no</localRepository> --><localRepository>${user.home}/moved</localRepository></settings>");
    writeSources(copyJar("moved/io/netty/netty-common/9.1/" + JAR).resolveSibling(SOURCES));

    SourceViewModel.Shown shown = show(JAR, "9.1");
    assertThat(shown.isDecompiled()).isFalse();
    assertThat(shown.origin()).contains(SOURCES);
    assertThat(shown.lacksLine()).as("these sources have one line").isTrue();
  }

  @Test
  void aRenamedJarIsFoundInGradlesCacheByItsVersion() throws IOException {
    environment.put("GRADLE_USER_HOME", folder.resolve("gradle").toString());
    copyJar("gradle/" + GRADLE + "a1/" + JAR);
    writeSources(folder.resolve("gradle/" + GRADLE + "b2/" + SOURCES));

    assertThat(show("netty-common.jar", "9.1").origin()).contains(SOURCES);
  }

  @Test
  void withoutSourcesTheLineIsFoundInDecompiledText() throws IOException {
    copyJar(".m2/repository/io/netty/netty-common/9.1/" + JAR);

    SourceViewModel.Shown shown = show(JAR, "9.1");
    assertThat(shown.isDecompiled()).isTrue();
    assertThat(shown.lines().get(shown.line() - 1).plain()).contains("checkPositive(");
    assertThat(shown.source().numbering(shown.frameLine()).applyAsInt(shown.line()))
        .isEqualTo(frame.get().line());
  }

  @Test
  void anotherVersionABrokenJarAndAPathFromATraceGiveNothing() throws IOException {
    Path cached = copyJar(".m2/repository/io/netty/netty-common/9.1/" + JAR);
    Files.writeString(cached.resolveSibling("broken-1.jar"), "no archive");
    Path outside = copyJar("outside/other-1.jar");
    roots.add(
        Files.writeString(Files.createDirectory(folder.resolve("lib")).resolve("own.jar"), "")
            .getParent());

    assertThat(
            List.of(
                show("netty-common-9.2.jar", "9.2"),
                show("broken-1.jar", "1"),
                show("own.jar", ""),
                show(outside.toString(), "1"),
                show("../outside/other-1.jar", "1")))
        .extracting(SourceViewModel.Shown::state)
        .containsOnly(SourceViewModel.State.MISSING);
  }

  /** Shows the frame of a real exception in the library, as if it came from that jar. */
  private SourceViewModel.Shown show(String jar, String version) {
    Throwable refusal = catchThrowable(() -> ReferenceCountUtil.release("text", 0));
    StackTraceElement at = refusal.getStackTrace()[1];
    frame.set(
        new StackFrame(
            at.getClassName(),
            at.getMethodName(),
            at.getFileName(),
            at.getLineNumber(),
            StackFrame.Origin.LIBRARY,
            List.of(),
            new Note.CodeSource(at.getClassName(), jar, version)));
    return new SourceViewModel(
            new SourceRoots(desktop, roots, new JarCaches(folder, environment)), desktop, frame)
        .shown()
        .getValue();
  }

  private Path copyJar(String place) throws IOException {
    Path real =
        Demo.libraries().stream()
            .filter(jar -> jar.getFileName().toString().startsWith("netty-common"))
            .findFirst()
            .orElseThrow();
    Files.createDirectories(folder.resolve(place).getParent());
    return Files.copy(real, folder.resolve(place));
  }

  private static void writeSources(Path jar) throws IOException {
    Files.createDirectories(jar.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("io/netty/util/ReferenceCountUtil.java"));
      zip.write("package io.netty.util;".getBytes(UTF_8));
    }
  }
}
