package io.wisense.formats.columns;

import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units in which a column may count time. */
enum ClockUnit {
  SECONDS(1e6, "s|secs?|seconds?"),
  MILLISECONDS(1e3, "ms|msecs?|millis|milliseconds?"),
  MICROSECONDS(1, "us|µs|usecs?|micros|microseconds?"),
  NANOSECONDS(1e-3, "ns|nsecs?|nanos|nanoseconds?");

  final double microseconds;
  private final Pattern words;

  ClockUnit(double microseconds, String words) {
    this.microseconds = microseconds;
    this.words = Pattern.compile("(?i)(.*_)?(" + words + ")(_.*)?");
  }

  /** The unit that a word of the name states, as in {@code rx_us}. */
  static @Nullable ClockUnit named(String name) {
    return first(unit -> unit.words.matcher(name).matches());
  }

  static @Nullable ClockUnit first(Predicate<ClockUnit> suits) {
    return Stream.of(values()).filter(suits).findFirst().orElse(null);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
