package io.wisense.bridge;

import io.wisense.Internal;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.formats.Reason;
import java.util.List;

/** What became of a source's lines and frames. Thread-safe. */
public final class Tally {
  private final SourceCounts counts;

  Tally(SourceCounts counts) {
    this.counts = counts;
  }

  /** Whole records read, from any transmitter, repeats included. */
  public long packets() {
    return counts.packets();
  }

  /** Packets that entered a device's series. */
  public long accepted() {
    return counts.accepted();
  }

  /** Sound input that was not needed, such as log text and strangers' packets. */
  public long ignored() {
    return counts.ignored();
  }

  /** Damaged or refused records. */
  public long rejected() {
    return counts.rejected();
  }

  /** Accepted packets that found the buffer full. */
  public long dropped() {
    return counts.dropped();
  }

  /** Packets that are missing from a board's own numbering. Only ESPectre 3 tells. */
  public long lost() {
    return counts.lost();
  }

  /** How often a device's clock started afresh, as after a reboot. */
  public long clockRestarts() {
    return counts.clockRestarts();
  }

  /** How often a device moved to another transmitter, channel or layout. */
  public long seriesChanges() {
    return counts.seriesChanges();
  }

  /** How often input was skipped for the reason. */
  public long count(Reason reason) {
    return counts.count(reason);
  }

  /** The reason with the details of its first case. */
  public String explain(Reason reason) {
    return counts.explain(reason);
  }

  /** The reasons for rejecting, or for ignoring, that occurred; the most frequent first. */
  public List<Reason> reasons(boolean rejected) {
    return counts.reasons(rejected);
  }

  /** What was inferred of columns that are no firmware's, or empty. */
  @Internal
  public String columns() {
    return counts.columns();
  }

  /** The most senders that one device told apart by their channels, or 0 if none saw a mix. */
  @Internal
  public int sendersByShape() {
    return counts.sendersByShape();
  }

  /** What keeps sound packets from giving a rate. */
  @Internal
  public List<String> warnings() {
    return counts.warnings();
  }

  /** One line for people. */
  public String describe() {
    return counts.describe();
  }
}
