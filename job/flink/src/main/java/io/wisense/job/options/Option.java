package io.wisense.job.options;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One setting of the job.
 *
 * @param parser throws an {@link IllegalArgumentException} that says what a right value looks like
 */
public record Option<T>(
    String key, String defaultText, String description, Function<String, T> parser) {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,9}) ?(ms|s|min|m|h|d)");

  static Function<String, Integer> integer(int min, int max) {
    return text -> {
      if (!text.matches("\\d{1,9}")
          || Integer.parseInt(text) < min
          || Integer.parseInt(text) > max) {
        throw new IllegalArgumentException("give a whole number from " + min + " to " + max);
      }
      return Integer.valueOf(text);
    };
  }

  static Function<String, Duration> duration(String min, String max) {
    return text -> {
      Duration value = parseDuration(text);
      if (value.compareTo(parseDuration(min)) < 0 || value.compareTo(parseDuration(max)) > 0) {
        throw new IllegalArgumentException("give a time from " + min + " to " + max);
      }
      return value;
    };
  }

  static Function<String, Boolean> flag() {
    return text -> {
      if (!text.matches("(?i)true|false")) {
        throw new IllegalArgumentException("give true or false");
      }
      return Boolean.valueOf(text);
    };
  }

  /** A constant such as EXACTLY_ONCE is written exactly-once. */
  static <E extends Enum<E>> Function<String, E> oneOf(Class<E> type) {
    E[] constants = type.getEnumConstants();
    List<String> names =
        Arrays.stream(constants)
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return text -> {
      int index = names.indexOf(text.toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw new IllegalArgumentException("give " + String.join(" or ", names));
      }
      return constants[index];
    };
  }

  private static Duration parseDuration(String text) {
    Matcher matcher = DURATION.matcher(text);
    if (!matcher.matches()) {
      throw new IllegalArgumentException("give a time with its unit: 500ms, 10s, 5min, 1h or 2d");
    }
    long amount = Long.parseLong(matcher.group(1));
    return switch (matcher.group(2)) {
      case "ms" -> Duration.ofMillis(amount);
      case "s" -> Duration.ofSeconds(amount);
      case "h" -> Duration.ofHours(amount);
      case "d" -> Duration.ofDays(amount);
      default -> Duration.ofMinutes(amount);
    };
  }

  T read(Map<String, String> given) {
    try {
      return parser.apply(given.getOrDefault(key, defaultText));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("option " + key + ": " + e.getMessage(), e);
    }
  }
}
