package dev.revenant.storage.model;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/**
 * The first bytes that a buffer held at its death.
 *
 * @param size how many bytes it held in all
 * @param hex two digits for each byte that was kept
 */
public record Capture(long size, String hex) {
  private static final int BYTES_PER_LINE = 16;

  public byte[] bytes() {
    return HexFormat.of().parseHex(hex);
  }

  /** A character for each byte: a dot, where it is not printable ASCII. */
  public String text() {
    StringBuilder text = new StringBuilder();
    for (byte each : bytes()) {
      text.append(each >= ' ' && each <= '~' ? (char) each : '.');
    }
    return text.toString();
  }

  /** Like {@code The first 64 of 900 bytes at its death}. */
  public String title() {
    int kept = hex.length() / 2;
    if (kept < size) {
      return String.format(Locale.ROOT, "The first %,d of %,d bytes at its death", kept, size);
    }
    return String.format(
        Locale.ROOT, "Its %,d %s at its death", kept, kept == 1 ? "byte" : "bytes");
  }

  /** A hex dump for a fixed-width font: each line has an offset, 16 bytes and their text. */
  public List<String> lines() {
    byte[] bytes = bytes();
    String text = text();
    List<String> lines = new ArrayList<>();
    for (int from = 0; from < bytes.length; from += BYTES_PER_LINE) {
      int to = Math.min(from + BYTES_PER_LINE, bytes.length);
      String digits = HexFormat.ofDelimiter(" ").formatHex(bytes, from, to);
      lines.add(
          String.format(Locale.ROOT, "%04x  %-47s  |%s|", from, digits, text.substring(from, to)));
    }
    return lines;
  }
}
