package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.nights.Span;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A span of time, either end of which may be left open. */
@Internal
public final class SpanOptions {
  @Option(
      names = "--from",
      paramLabel = "TIME",
      converter = TimeText.Converter.class,
      description = "From this time, such as 2026-12-21T14:00.")
  private @Nullable TimeText from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      converter = TimeText.Converter.class,
      description = "Up to this time.")
  private @Nullable TimeText to;

  public boolean isGiven() {
    return from != null || to != null;
  }

  /**
   * The ends that are not given are those of {@code widest}. {@code notes} hears in which zone the
   * others were taken.
   */
  public Span within(Span widest, ZoneId zone, Consumer<String> notes) {
    var span =
        new Span(
            from == null ? widest.from() : from.in(zone, notes),
            to == null ? widest.to() : to.in(zone, notes));
    if (from != null && to != null && !span.from().isBefore(span.to())) {
      throw new UsageException("--from must be before --to");
    }
    return span.within(span);
  }
}
