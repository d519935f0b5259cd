package io.wisense.sources;

import io.wisense.Internal;
import io.wisense.batches.SeriesReduction;
import io.wisense.formats.Mac;
import io.wisense.formats.columns.ColumnHints;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How to read a source. Options that do not concern its kind are unused.
 *
 * @param transmitter the only MAC address to follow, or {@link Mac#NONE} for the dominant one
 * @param realtime whether a file is replayed at the pace at which it was captured
 * @param allowed the addresses and networks that may send UDP, or empty for all
 * @param names device names by node id, sender address or topic
 * @param columns what the user says of columns that are no firmware's
 * @param reduction what is sent in place of raw batches
 */
public record SourceOptions(
    int baud,
    long transmitter,
    boolean realtime,
    List<String> allowed,
    Map<String, String> names,
    MqttAccess mqtt,
    ColumnHints columns,
    SeriesReduction reduction)
    implements Serializable {
  /** The speed of esp-csi's receivers. */
  public static final int DEFAULT_BAUD = 921_600;

  /** What a source gets when nothing is said. */
  public static final SourceOptions DEFAULTS =
      new SourceOptions(DEFAULT_BAUD, Mac.NONE, false, List.of(), Map.of(), MqttAccess.ANONYMOUS);

  /** Options under which all columns are inferred, and batches stay raw. */
  public SourceOptions(
      int baud,
      long transmitter,
      boolean realtime,
      List<String> allowed,
      Map<String, String> names,
      MqttAccess mqtt) {
    this(baud, transmitter, realtime, allowed, names, mqtt, ColumnHints.NONE, SeriesReduction.NONE);
  }

  /** Refuses values that cannot work. */
  public SourceOptions {
    if (baud <= 0) {
      throw new IllegalArgumentException("the baud rate must be positive, such as 921600.");
    }
    allowed = List.copyOf(allowed);
    allowed.forEach(AllowedNetwork::parse);
    names = Map.copyOf(names);
    names.values().forEach(DeviceName::checked);
  }

  /** These options with another choice of transmitter and pace. */
  public SourceOptions reading(long otherTransmitter, boolean paced) {
    return new SourceOptions(
        baud, otherTransmitter, paced, allowed, names, mqtt, columns, reduction);
  }

  /** These options with other hints. */
  @Internal
  public SourceOptions with(ColumnHints hints) {
    return new SourceOptions(baud, transmitter, realtime, allowed, names, mqtt, hints, reduction);
  }

  /** These options with another reduction. */
  @Internal
  public SourceOptions with(SeriesReduction other) {
    return new SourceOptions(baud, transmitter, realtime, allowed, names, mqtt, columns, other);
  }

  SourceOptions with(MqttAccess access) {
    return new SourceOptions(
        baud, transmitter, realtime, allowed, names, access, columns, reduction);
  }
}
