package dev.revenant.agent.options;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** Reads a small text file the same whichever editor saved it. */
public final class TypedText {
  private static final int MOST_BYTES = 1 << 20;

  private TypedText() {}

  /**
   * The file's lines, with every kind of space as a plain one and invisible marks removed.
   *
   * @throws IOException with a message that gives the cause, but not the file's name
   */
  public static List<String> lines(Path file) throws IOException {
    return lines(bytes(file));
  }

  /** As much of the file as {@link #lines} needs. The exceptions are the same. */
  public static byte[] bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(MOST_BYTES + 1);
    } catch (NoSuchFileException e) {
      throw new IOException("there is no such file", e);
    } catch (AccessDeniedException e) {
      throw new IOException("permission to read it is denied", e);
    }
  }

  public static List<String> lines(byte[] bytes) throws IOException {
    if (bytes.length > MOST_BYTES) {
      throw new IOException("it is larger than 1 MiB");
    }
    List<String> lines = new ArrayList<>();
    for (String line : decode(bytes).lines().toList()) {
      lines.add(plain(line));
    }
    return lines;
  }

  /** The text as it was saved, and then more lines. In ASCII, those fit any code page. */
  public static byte[] appended(byte[] typed, List<String> asciiLines) {
    Charset charset = charsetOf(typed);
    String text = new String(typed, charset);
    String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    StringBuilder more = new StringBuilder(text.isEmpty() || text.endsWith("\n") ? "" : lineEnd);
    asciiLines.forEach(line -> more.append(line).append(lineEnd));
    byte[] added = more.toString().getBytes(charset);
    return ByteBuffer.allocate(typed.length + added.length).put(typed).put(added).array();
  }

  private static String decode(byte[] bytes) throws IOException {
    Charset charset = charsetOf(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (failed && charset.equals(StandardCharsets.UTF_8)) {
      return withoutLegacyComments(bytes);
    }
    if (failed || decoded.indexOf('\0') >= 0) {
      throw new IOException("it is not UTF-8 or UTF-16 text");
    }
    return decoded;
  }

  /** A legacy code page cannot be told from another, which matters only outside comments. */
  private static String withoutLegacyComments(byte[] bytes) throws IOException {
    StringBuilder text = new StringBuilder();
    int number = 0;
    for (String line : new String(bytes, StandardCharsets.ISO_8859_1).lines().toList()) {
      number++;
      String content = line.replace('\u00a0', ' ').replaceFirst("(^|\\s)#.*", "");
      if (!content.matches("[\\x01-\\x7f]*")) {
        throw new IOException("line " + number + " is not UTF-8 or UTF-16; save the file as UTF-8");
      }
      text.append(content).append('\n');
    }
    return text.toString();
  }

  /** Without a byte-order mark, UTF-16 shows by the zero half of its first, ASCII, character. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if ((bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe) || (bytes[0] != 0 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if ((bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff) || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static String plain(String line) {
    StringBuilder plain = new StringBuilder(line.length());
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (Character.isSpaceChar(c) || c == '\t') {
        plain.append(' ');
      } else if (c == '\u201c' || c == '\u201d') {
        plain.append('"');
      } else if (Character.getType(c) != Character.FORMAT && c != '\u001a') {
        plain.append(c);
      }
    }
    return Normalizer.normalize(plain, Normalizer.Form.NFC);
  }
}
