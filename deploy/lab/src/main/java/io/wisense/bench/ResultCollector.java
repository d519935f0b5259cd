package io.wisense.bench;

import io.wisense.consumers.OutputListener;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What has arrived on the result topic, by the second of the ward's series that it ends. */
final class ResultCollector implements OutputListener {
  /** Rates take a while to return after a turn, and the weakest rooms give none at times. */
  private static final double MIN_SHARE_FOUND = 0.75;

  private record Arrival(State state, long latencyMs) {}

  private final Instant origin;
  private final NavigableMap<Long, List<Arrival>> bySecond = new TreeMap<>();
  private final List<String> faults = new ArrayList<>();

  ResultCollector(Instant origin) {
    this.origin = origin;
  }

  @Override
  public void result(Respiration result, Instant written) {
    Instant lastPacket = result.getReceivedAt();
    // Devices go offline while the next backlog is written.
    if (result.getState() == State.OFFLINE || lastPacket == null) {
      return;
    }
    long second = Duration.between(origin, result.getTime()).toSeconds();
    bySecond
        .computeIfAbsent(second, unused -> new ArrayList<>())
        .add(new Arrival(result.getState(), Duration.between(lastPacket, written).toMillis()));
  }

  @Override
  public void alert(Alert alert) {}

  @Override
  public void rejected(Rejected rejected) {
    faults.add("the job rejected input: " + rejected.getDetail());
  }

  @Override
  public void warning(String text) {
    faults.add(text);
  }

  long count(WardSpan span) {
    return seconds(span).stream().mapToLong(List::size).sum();
  }

  double breathingShare(WardSpan span) {
    long breathing = arrivals(span).filter(each -> each.state() == State.BREATHING).count();
    return (double) breathing / span.deviceSeconds();
  }

  /** By nearest rank, from the arrival of a second's last packet to the broker's append. */
  long latencyMs(WardSpan span, double quantile) {
    long[] sortedMs = arrivals(span).mapToLong(Arrival::latencyMs).sorted().toArray();
    return sortedMs[(int) Math.ceil(quantile * sortedMs.length) - 1];
  }

  void requireNoFault() throws IOException {
    if (!faults.isEmpty()) {
      throw new IOException(faults.get(0));
    }
  }

  /** A job that skips its work is fast, so its figures are refused. */
  void requireBreathingFound(WardSpan span) throws IOException {
    double found = breathingShare(span);
    double truth = span.breathingShare();
    if (count(span) != span.deviceSeconds() || found < MIN_SHARE_FOUND * truth) {
      throw new IOException(
          ("the job gave %d results for %d device-seconds, %.0f%% of them BREATHING where %.0f%%"
                  + " breathe, so its speed means nothing. Please report this as a bug.")
              .formatted(count(span), span.deviceSeconds(), 100 * found, 100 * truth));
    }
  }

  private Stream<Arrival> arrivals(WardSpan span) {
    return seconds(span).stream().flatMap(List::stream);
  }

  private Collection<List<Arrival>> seconds(WardSpan span) {
    return bySecond.subMap((long) span.fromS(), false, (long) span.untilS(), true).values();
  }
}
