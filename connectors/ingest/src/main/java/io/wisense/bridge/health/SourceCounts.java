package io.wisense.bridge.health;

import io.wisense.Internal;
import io.wisense.formats.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What became of a source's lines and frames. {@code Tally} says what each count means.
 * Thread-safe.
 */
@Internal
public final class SourceCounts {
  /** A port may meet any number of devices over time, each with its warnings. */
  private static final int MAX_WARNINGS = 100;

  private final Map<Reason, Long> counts = new EnumMap<>(Reason.class);
  private final Map<Reason, String> firstDetails = new EnumMap<>(Reason.class);
  private final GarbledBytes garbled = new GarbledBytes();
  private final List<String> warnings = new ArrayList<>();
  private String columns = "";
  private int sendersByShape;
  private long packets;
  private long accepted;
  private long dropped;
  private long lost;
  private long clockRestarts;
  private long seriesChanges;

  public synchronized long packets() {
    return packets;
  }

  public synchronized long accepted() {
    return accepted;
  }

  public long ignored() {
    return sum(false);
  }

  public long rejected() {
    return sum(true);
  }

  public synchronized long dropped() {
    return dropped;
  }

  public synchronized long lost() {
    return lost;
  }

  public synchronized long clockRestarts() {
    return clockRestarts;
  }

  public synchronized long seriesChanges() {
    return seriesChanges;
  }

  public synchronized long count(Reason reason) {
    return counts.getOrDefault(reason, 0L);
  }

  public synchronized String explain(Reason reason) {
    String detail = firstDetail(reason);
    return reason.text() + (detail.isEmpty() ? "" : " (" + detail + ")");
  }

  public synchronized List<Reason> reasons(boolean rejected) {
    return Stream.of(Reason.values())
        .filter(reason -> reason.rejected() == rejected && count(reason) > 0)
        .sorted(Comparator.comparingLong(this::count).reversed())
        .toList();
  }

  public synchronized String describe() {
    String share =
        rejected() == 0
            ? ""
            : String.format(
                Locale.ROOT, ", %.1f%% of records", 100.0 * rejected() / (rejected() + packets));
    return accepted
        + " accepted, "
        + ignored()
        + " ignored"
        + listed(false)
        + ", "
        + rejected()
        + " rejected"
        + listed(true)
        + share
        + (lost == 0 ? "" : "; " + lost + " more never left the board")
        + (dropped == 0
            ? ""
            : "; " + dropped + " of the accepted dropped because the buffer was full");
  }

  /** Shows what arrived, in case it never gives a packet. */
  public synchronized void received(byte[] bytes, int length) {
    if (packets == 0) {
      garbled.add(bytes, length);
    }
  }

  synchronized boolean looksGarbled() {
    return garbled.areMany();
  }

  synchronized String firstDetail(Reason reason) {
    return firstDetails.getOrDefault(reason, "");
  }

  public synchronized String columns() {
    return columns;
  }

  public synchronized void inferred(String description) {
    columns = description;
  }

  public synchronized int sendersByShape() {
    return sendersByShape;
  }

  public synchronized void sendersByShape(int count) {
    sendersByShape = Math.max(sendersByShape, count);
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  public synchronized void warn(String warning) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(warning);
    }
  }

  public synchronized void read() {
    packets++;
  }

  public synchronized void accept() {
    accepted++;
  }

  public synchronized void drop(int count) {
    dropped += count;
  }

  public synchronized void lose(long count) {
    lost += count;
  }

  public synchronized void clockRestarted() {
    clockRestarts++;
  }

  public synchronized void seriesChanged() {
    seriesChanges++;
  }

  public void skip(Reason reason) {
    skip(reason, "");
  }

  public synchronized void skip(Reason reason, String detail) {
    counts.merge(reason, 1L, Long::sum);
    firstDetails.putIfAbsent(reason, detail);
  }

  public synchronized void addTo(SourceCounts total) {
    counts.forEach((reason, count) -> total.counts.merge(reason, count, Long::sum));
    firstDetails.forEach(total.firstDetails::putIfAbsent);
    total.packets += packets;
    total.accepted += accepted;
    total.dropped += dropped;
    total.lost += lost;
    total.clockRestarts += clockRestarts;
    total.seriesChanges += seriesChanges;
  }

  private synchronized long sum(boolean rejected) {
    return reasons(rejected).stream().mapToLong(this::count).sum();
  }

  private String listed(boolean rejected) {
    List<String> parts =
        reasons(rejected).stream().map(reason -> reason.text() + ": " + count(reason)).toList();
    return parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")";
  }
}
