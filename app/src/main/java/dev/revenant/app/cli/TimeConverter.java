package dev.revenant.app.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Times as users type them: {@code 90}, {@code 1.5s}, {@code 250ms}, {@code 10m}, {@code 2h}. */
final class TimeConverter implements ITypeConverter<Duration> {
  private static final Pattern TIME =
      Pattern.compile("([0-9]{1,9}(?:\\.[0-9]{1,9})?) ?(ms|s|m|h|)");
  private static final Map<String, Duration> UNITS =
      Map.of("ms", Duration.ofMillis(1), "m", Duration.ofMinutes(1), "h", Duration.ofHours(1));

  @Override
  public Duration convert(String text) {
    Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!time.matches()) {
      throw new TypeConversionException("'" + text + "' is not a time such as 250ms, 1.5s or 10m");
    }
    long unit = UNITS.getOrDefault(time.group(2), Duration.ofSeconds(1)).toNanos();
    BigDecimal nanos = new BigDecimal(time.group(1)).multiply(BigDecimal.valueOf(unit));
    return Duration.ofNanos(nanos.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue());
  }
}
