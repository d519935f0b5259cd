package io.wisense.delivery;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Says what was left out and why, in at most one line for each reason every ten minutes, however
 * many devices there are. Thread-safe.
 */
@Internal
public final class SkipLog {
  private static final Duration INTERVAL = Duration.ofMinutes(10);
  private static final int MAX_NAMED = 5;

  private static final class Tally {
    final SortedSet<String> devices = new TreeSet<>();
    long count;
    Instant due = Instant.MIN;
  }

  private final Map<String, Tally> byReason = new LinkedHashMap<>();
  private final Consumer<String> log;

  public SkipLog(Consumer<String> log) {
    this.log = log;
  }

  /** Counts one case. The reason is a sentence without its full stop, and one of a few. */
  public synchronized void note(String reason, String device) {
    Tally tally = byReason.computeIfAbsent(reason, key -> new Tally());
    tally.count++;
    tally.devices.add(UserText.shortened(device));
  }

  /** Logs the reasons whose turn it is. */
  public synchronized void report(Instant now) {
    byReason.forEach(
        (reason, tally) -> {
          if (!now.isBefore(tally.due)) {
            tell(reason, tally, now);
          }
        });
  }

  /** Logs all that has not been told, as before the process ends. */
  public synchronized void flush() {
    byReason.forEach((reason, tally) -> tell(reason, tally, Instant.now()));
  }

  private void tell(String reason, Tally tally, Instant now) {
    if (tally.count == 0) {
      return;
    }
    String named = tally.devices.stream().limit(MAX_NAMED).collect(Collectors.joining(", "));
    int others = tally.devices.size() - MAX_NAMED;
    log.accept(
        "%s (%s from %s%s)"
            .formatted(reason, tally.count, named, others > 0 ? " and " + others + " more" : ""));
    tally.count = 0;
    tally.devices.clear();
    tally.due = now.plus(INTERVAL);
  }
}
