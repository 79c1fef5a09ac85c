package dev.revenant.app.window.kit;

import java.util.List;
import java.util.Locale;

/** Numbers, times and long names as the window writes them. */
public final class Formats {
  private static final long MICROSECOND = 1_000;
  private static final long MILLISECOND = 1_000_000;
  private static final long SECOND = 1_000_000_000;

  private Formats() {}

  public static String count(long count) {
    return String.format(Locale.ENGLISH, "%,d", count);
  }

  public static String signed(long change) {
    return change == 0 ? "0" : (change > 0 ? "+" : "−") + count(Math.abs(change));
  }

  /** At most three digits, such as {@code 12.5k}. */
  public static String compact(double value) {
    return scaled(value, 1_000, List.of("", "k", "M", "G"));
  }

  public static String bytes(long bytes) {
    return scaled((double) bytes, 1_024, List.of(" B", " KiB", " MiB", " GiB", " TiB"));
  }

  /** Minutes, seconds, milliseconds and microseconds, such as {@code 01:02.345.678}. */
  public static String time(long nanos) {
    return time(nanos, MICROSECOND);
  }

  /** A time with as many digits as it takes to tell apart times that are a step apart. */
  public static String time(long nanos, long step) {
    long seconds = nanos / SECOND;
    StringBuilder time = new StringBuilder(seconds >= 3_600 ? seconds / 3_600 + ":" : "");
    time.append(String.format(Locale.ROOT, "%02d:%02d", seconds / 60 % 60, seconds % 60));
    for (long unit = MILLISECOND; unit >= 1 && step < unit * 1_000; unit /= 1_000) {
      time.append(String.format(Locale.ROOT, ".%03d", nanos / unit % 1_000));
    }
    return time.toString();
  }

  public static String clock(long nanos) {
    return time(nanos, MILLISECOND);
  }

  public static String duration(long nanos) {
    return nanos >= 60 * SECOND
        ? time(nanos, SECOND)
        : scaled((double) nanos, 1_000, List.of(" ns", " µs", " ms", " s"));
  }

  /**
   * JavaFX breaks lines only at white space. A hair space lets it break before a method, or before
   * the last word of a long name.
   */
  public static String breakable(String name) {
    return name.replaceFirst(
        name.contains(".") ? "\\.(?=[^.]*$)" : "(?<=\\w{16})[A-Z][a-z]+\\b", "\u200A$0");
  }

  private static String scaled(double value, int base, List<String> units) {
    double rest = value;
    int unit = 0;
    for (; Math.abs(rest) >= base - 0.5 && unit < units.size() - 1; unit++) {
      rest /= base;
    }
    String digits = String.format(Locale.ROOT, Math.abs(rest) >= 100 ? "%.0f" : "%.1f", rest);
    return digits.replace(".0", "") + units.get(unit);
  }
}
