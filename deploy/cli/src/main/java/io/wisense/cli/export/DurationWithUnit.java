package io.wisense.cli.export;

import io.wisense.Internal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A length of time such as 90s, 5m or 1h. A bare number is seconds, as in the other flags. */
@Internal
public final class DurationWithUnit implements ITypeConverter<Duration> {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9}) ?(s|m|min|h|)");

  @Override
  public Duration convert(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      throw new TypeConversionException("write a length of time like 90s, 5m or 1h");
    }
    long count = Long.parseLong(form.group(1));
    return switch (form.group(2)) {
      case "h" -> Duration.ofHours(count);
      case "m", "min" -> Duration.ofMinutes(count);
      default -> Duration.ofSeconds(count);
    };
  }
}
