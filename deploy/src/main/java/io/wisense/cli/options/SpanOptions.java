package io.wisense.cli.options;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.nights.Span;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A span of time, either end of which may be left open. */
@Internal
public final class SpanOptions {
  @Option(
      names = "--from",
      paramLabel = "TIME",
      converter = TimeText.class,
      description = "From this time, such as 2026-12-21T14:00.")
  private @Nullable Instant from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      converter = TimeText.class,
      description = "Up to this time.")
  private @Nullable Instant to;

  public boolean isGiven() {
    return from != null || to != null;
  }

  /** The ends that are not given are those of {@code widest}. */
  public Span within(Span widest) {
    if (from != null && to != null && !from.isBefore(to)) {
      throw new UsageException("--from must be before --to");
    }
    var span =
        new Span(requireNonNullElse(from, widest.from()), requireNonNullElse(to, widest.to()));
    return span.within(span);
  }
}
