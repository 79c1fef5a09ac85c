package dev.revenant.agent.options;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes as users type them: {@code 4096}, {@code 64k}, {@code 32MB}, {@code 1.5GiB}. */
public final class ByteSize {
  private static final Pattern SIZE =
      Pattern.compile("([0-9]{1,15}(?:\\.[0-9]{1,6})?) ?(?:([kmgt])(?:i?b)?|b)?");

  private ByteSize() {}

  /** The number of bytes. Each unit is 1,024 of the one before. */
  public static long parse(String text) {
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a size such as 512k, 64m or 2g");
    }
    int power = size.group(2) == null ? 0 : "kmgt".indexOf(size.group(2)) + 1;
    return (long) (Double.parseDouble(size.group(1)) * (1L << (10 * power)));
  }
}
