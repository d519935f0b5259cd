package io.wisense.formats.columns;

import io.wisense.formats.Packet;
import java.util.Arrays;

/** A column that counts time in a known unit. It remembers the last line, so it has one reader. */
final class TimeColumn {
  /** A clock that repeats itself this often is coarser than the packets. */
  private static final double MIN_COARSE_REPEAT_SHARE = 0.1;

  /** Packets are spread over this share of a tick, so that none passes the next. */
  private static final double MAX_SPREAD = 0.95;

  private final RisingColumn rising;
  private final ClockUnit unit;
  private short[] lastValues = new short[0];
  private long lastUs = Packet.NO_TIME;
  private long daysUs;
  private long packetsInTick;

  TimeColumn(RisingColumn rising, ClockUnit unit) {
    this.rising = rising;
    this.unit = unit;
  }

  RisingColumn rising() {
    return rising;
  }

  boolean isDate() {
    return rising.isDate(unit);
  }

  /** True if a computer wrote it, whose buffers blur the packets' spacing. */
  boolean isHost() {
    return rising.text()
        || isDate()
        || rising.column().is(ColumnRole.HOST_TIME)
        || unit == ClockUnit.SECONDS;
  }

  double paceUs() {
    return rising.pace() * unit.microseconds;
  }

  private double tickUs() {
    return rising.tick() * unit.microseconds;
  }

  /** Smaller is finer. */
  double resolutionUs() {
    return rising.repeatShare() >= MIN_COARSE_REPEAT_SHARE
        ? tickUs()
        : rising.whole() ? Math.max(1, unit.microseconds) : 1;
  }

  /** The row's time, or {@link Packet#NO_TIME}. Packets that share a tick are spread over it. */
  long timeUs(Row row) {
    Field field = rising.column().in(row);
    if (field == null || (rising.text() ? field.kind() != Field.Kind.CLOCK : !field.isNumber())) {
      return Packet.NO_TIME;
    }
    long timeUs = Math.round(field.number() * unit.microseconds);
    if (rising.text() && !isDate() && lastUs != Packet.NO_TIME) {
      // A time of day starts again at midnight.
      daysUs +=
          ClockText.DAY_US * Math.round((lastUs - timeUs - daysUs) / (double) ClockText.DAY_US);
      timeUs += daysUs;
    }
    if (timeUs != lastUs) {
      packetsInTick = 0;
    } else if (isCoarse() && !Arrays.equals(row.values(), lastValues)) {
      packetsInTick++;
    }
    lastUs = timeUs;
    lastValues = row.values();
    return timeUs
        + packetsInTick
        + Math.round(Math.min(packetsInTick * paceUs(), MAX_SPREAD * tickUs()));
  }

  /** A board's microseconds repeat only where aggregated frames repeat their CSI. */
  private boolean isCoarse() {
    return isHost() || unit.microseconds > 1;
  }

  /** A reader of the same column for another receiver's lines. */
  TimeColumn fresh() {
    return new TimeColumn(rising, unit);
  }

  String describe() {
    String form =
        rising.text()
            ? (isDate() ? "a date and time" : "a time of day")
            : unit.label() + (isDate() ? " since 1970" : "");
    return rising.column().describe() + " (" + form + ")";
  }
}
