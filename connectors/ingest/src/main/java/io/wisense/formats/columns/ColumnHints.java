package io.wisense.formats.columns;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import java.io.Serializable;

/**
 * What the user says of a capture's own columns. Whatever is left out is inferred.
 *
 * @param timeColumn a name or a number from 1, or empty
 * @param timeUnit s, ms, us or ns, or empty
 * @param valuesColumn the name or number of the column where the values begin, or empty
 * @param packetsPerS the pace of lines that have no time, or 0
 */
@Internal
public record ColumnHints(
    String timeColumn, String timeUnit, String valuesColumn, double packetsPerS)
    implements Serializable {
  public static final ColumnHints NONE = new ColumnHints("", "", "", 0);

  /** The most that a device's series takes. */
  private static final int MAX_PACKETS_PER_S = 1_000;

  public ColumnHints {
    if (!timeUnit.isEmpty() && ClockUnit.named(timeUnit) == null) {
      throw new IllegalArgumentException(
          "'%s' is not a unit of time. Give s, ms, us or ns."
              .formatted(UserText.printable(timeUnit)));
    }
    if (packetsPerS != 0 && !(timeColumn.isEmpty() && timeUnit.isEmpty())) {
      throw new IllegalArgumentException(
          "a packet rate takes the place of a time column and its unit. Give one or the other.");
    }
  }

  /** Reads a packet rate that a user typed, or throws an exception that shows the right form. */
  public static double parseRate(String text) {
    double rate = text.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(text) : 0;
    if (rate < 1 || rate > MAX_PACKETS_PER_S) {
      throw new IllegalArgumentException(
          "'%s' is not a packet rate. Give 1 to %d packets a second, as in 50 or 12.5."
              .formatted(UserText.printable(text), MAX_PACKETS_PER_S));
    }
    return rate;
  }
}
