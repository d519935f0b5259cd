package io.wisense.dashboard;

import io.wisense.history.HistoryReader;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The time zone of the facility's clocks: from its file, or else from the history. Thread-safe. */
final class FacilityZone {
  private static final Duration ASK_EVERY = Duration.ofMinutes(1);

  private final WardState ward;
  private final @Nullable HistoryReader history;
  private volatile ZoneId known;
  private Instant askAt = Instant.MIN;

  FacilityZone(WardState ward, @Nullable HistoryReader history, ZoneId otherwise) {
    this.ward = ward;
    this.history = history;
    known = otherwise;
  }

  /** Never waits for the database, which the live page must do without. */
  @SuppressWarnings("FutureReturnValueIgnored") // The answer is kept for the next call.
  synchronized ZoneId get() {
    HistoryReader reader = history;
    if (reader != null && Instant.now().isAfter(askAt)) {
      askAt = Instant.now().plus(ASK_EVERY);
      CompletableFuture.runAsync(() -> ask(reader));
    }
    return ward.beds().timeZone().orElse(known);
  }

  private void ask(HistoryReader reader) {
    try {
      known = reader.settings().clock().zone();
    } catch (IOException notYet) {
      synchronized (this) {
        askAt = Instant.now().plusSeconds(2);
      }
    }
  }
}
