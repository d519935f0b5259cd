package io.wisense.bridge;

import io.wisense.formats.Reason;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What became of a source's lines and frames. Thread-safe. */
public final class Tally {
  private final Map<Reason, Long> counts = new EnumMap<>(Reason.class);
  private final Map<Reason, String> firstDetails = new EnumMap<>(Reason.class);
  private long packets;
  private long accepted;
  private long dropped;
  private long clockRestarts;
  private long seriesChanges;

  Tally() {}

  /** Whole records read, from any transmitter, repeats included. */
  public synchronized long packets() {
    return packets;
  }

  /** Packets that entered a device's series. */
  public synchronized long accepted() {
    return accepted;
  }

  /** Sound input that was not needed, such as log text and strangers' packets. */
  public long ignored() {
    return sum(false);
  }

  /** Damaged or refused records. */
  public long rejected() {
    return sum(true);
  }

  /** Accepted packets that found the buffer full. */
  public synchronized long dropped() {
    return dropped;
  }

  /** How often a device's clock started afresh, as after a reboot. */
  public synchronized long clockRestarts() {
    return clockRestarts;
  }

  /** How often a device moved to another transmitter, channel or layout. */
  public synchronized long seriesChanges() {
    return seriesChanges;
  }

  /** How often input was skipped for the reason. */
  public synchronized long count(Reason reason) {
    return counts.getOrDefault(reason, 0L);
  }

  /** The reason with the details of its first case. */
  public synchronized String explain(Reason reason) {
    String detail = firstDetails.getOrDefault(reason, "");
    return reason.text() + (detail.isEmpty() ? "" : " (" + detail + ")");
  }

  /** The reasons for rejecting, or for ignoring, that occurred; the most frequent first. */
  public synchronized List<Reason> reasons(boolean rejected) {
    return Stream.of(Reason.values())
        .filter(reason -> reason.rejected() == rejected && count(reason) > 0)
        .sorted(Comparator.comparingLong(this::count).reversed())
        .toList();
  }

  /** One line for people. */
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
        + (dropped == 0
            ? ""
            : "; " + dropped + " of the accepted dropped because the buffer was full");
  }

  synchronized void read() {
    packets++;
  }

  synchronized void accept() {
    accepted++;
  }

  synchronized void drop(int count) {
    dropped += count;
  }

  synchronized void clockRestarted() {
    clockRestarts++;
  }

  synchronized void seriesChanged() {
    seriesChanges++;
  }

  void skip(Reason reason) {
    skip(reason, "");
  }

  synchronized void skip(Reason reason, String detail) {
    counts.merge(reason, 1L, Long::sum);
    firstDetails.putIfAbsent(reason, detail);
  }

  synchronized void addTo(Tally total) {
    counts.forEach((reason, count) -> total.counts.merge(reason, count, Long::sum));
    firstDetails.forEach(total.firstDetails::putIfAbsent);
    total.packets += packets;
    total.accepted += accepted;
    total.dropped += dropped;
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
