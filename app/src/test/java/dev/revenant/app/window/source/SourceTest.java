package dev.revenant.app.window.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.WithoutWindow;
import dev.revenant.storage.model.StackFrame;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SourceTest extends WithoutWindow {
  private static final String CART = "package shop;\nclass Cart {}\n";

  private final ObjectProperty<StackFrame> frame = new SimpleObjectProperty<>();
  private Path root;
  private SourceRoots roots;
  private SourceViewModel source;

  @BeforeEach
  void openOnARoot() throws IOException {
    root = Files.createDirectory(folder.resolve("project"));
    roots = new SourceRoots(desktop, List.of(root));
    source = new SourceViewModel(roots, desktop, frame);
  }

  @Test
  void thePackageTellsFilesOfOneNameApart() throws IOException {
    write(root.resolve("a/src/main/java/other/Cart.java"), "package other;");
    write(root.resolve("b/src/main/java/shop/Cart.java"), CART);
    SourceViewModel.Shown shown = show("shop.Cart$Line", "Cart.java");
    assertThat(shown.title()).isEqualTo("Cart.java:2");
    assertThat(shown.lines().get(shown.line() - 1).plain()).isEqualTo("class Cart {}");
    assertThat(show("third.Cart", "Cart.java").state()).isEqualTo(SourceViewModel.State.MISSING);
  }

  @Test
  void kotlinAndPackagelessFilesAreFoundAnywhere() throws IOException {
    write(root.resolve("Carts.kt"), "\uFEFFpackage shop.`in`\r\n");
    write(root.resolve("Main.java"), "class Main {}");
    assertThat(show("shop.in.CartsKt", "Carts.kt").state()).isEqualTo(SourceViewModel.State.FOUND);
    assertThat(show("Main", "Main.java").state()).isEqualTo(SourceViewModel.State.FOUND);
  }

  @Test
  void aChosenJarIsSearchedAtOnceAndRemembered() throws IOException {
    Path jar = folder.resolve("shop-sources.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("shop/Cart.java"));
      zip.write(CART.getBytes(UTF_8));
    }
    assertThat(show("shop.Cart", "Cart.java").state()).isEqualTo(SourceViewModel.State.MISSING);
    dialogs.files.add(jar);
    roots.chooseJar();
    assertThat(source.shown().getValue().origin()).endsWith("shop-sources.jar!/shop/Cart.java");
    assertThat(desktop.settings().lines("source.roots")).containsExactly(jar.toString());
    assertThat(
            SourceRoots.jarsOf(
                List.of("java", "-cp", "classes" + File.pathSeparator + "shop.jar"), folder))
        .containsExactly(jar, folder.resolve("shop.jar"));
  }

  @Test
  void namesFromATraceCannotLeaveTheRoots() throws IOException {
    Path secret = write(folder.resolve("outside/Secret.java"), "secret");
    write(root.resolve("passwords.txt"), "secret");
    for (String name :
        List.of(
            "../outside/Secret.java",
            "..\\outside\\Secret.java",
            secret.toString(),
            "passwords.txt",
            "\0",
            "")) {
      assertThat(show("Secret", name).lines()).as(name).isEmpty();
    }
    assertThat(show("...outside.Secret", "Secret.java").lines()).isEmpty();
  }

  @Test
  void linksAreFollowedOnlyWithinTheRoot() throws IOException {
    Path secret = write(folder.resolve("outside/Secret.java"), "secret");
    Files.createSymbolicLink(root.resolve("Secret.java"), secret);
    Files.createSymbolicLink(root.resolve("linked"), secret.getParent());
    Files.createSymbolicLink(root.resolve("Cart.java"), write(root.resolve("cart.txt"), CART));
    Path swapped = write(root.resolve("Later.java"), "class Later {}");

    assertThat(show("Secret", "Secret.java").lines()).isEmpty();
    assertThat(show("shop.Cart", "Cart.java").lines()).hasSize(2);
    Files.delete(swapped);
    Files.createSymbolicLink(swapped, secret);
    assertThat(show("Later", "Later.java").lines()).isEmpty();
  }

  @Test
  void aTracesWorkingFolderIsReadOnlyOnceTheUserAgrees() throws IOException {
    roots.offer(write(folder.resolve("elsewhere/Cart.java"), CART).getParent());
    assertThat(show("shop.Cart", "Cart.java").lines()).isEmpty();
    roots.acceptOffer();
    assertThat(source.shown().getValue().lines()).hasSize(2);
  }

  @Test
  void colouringKeepsEveryCharacter() {
    String text = "int a = \"/*\"; /* one\n two */ return 'x'; // end";
    List<SourceLine> lines = SourceLine.split(text);
    assertThat(lines)
        .extracting(SourceLine::plain)
        .containsExactlyElementsOf(text.lines().toList());
    assertThat(lines.get(1).tokens())
        .extracting(SourceLine.Token::kind)
        .containsExactly("comment", "plain", "keyword", "plain", "literal", "plain", "comment");
  }

  @Test
  void wrappingFitsEveryRowAndLosesOnlyWhiteSpace() {
    String text =
        "        call(first.second(), \"a b\"); // "
            + "x".repeat(70)
            + "\n\n"
            + " ".repeat(200)
            + "deep();";
    for (int columns = 20; columns < 130; columns++) {
      int room = columns;
      List<SourceRow> rows = SourceRow.wrap(SourceLine.split(text), room);

      assertThat(rows).allMatch(row -> row.plain().length() <= room);
      assertThat(rows)
          .filteredOn(row -> !row.continues())
          .extracting(SourceRow::line)
          .containsExactly(1, 2, 3);
      assertThat(rows.stream().map(SourceRow::plain).collect(Collectors.joining()))
          .isEqualToIgnoringWhitespace(text);
    }
  }

  private SourceViewModel.Shown show(String className, String file) {
    frame.set(new StackFrame(className, "run", file, 2, StackFrame.Origin.APPLICATION));
    return source.shown().getValue();
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
