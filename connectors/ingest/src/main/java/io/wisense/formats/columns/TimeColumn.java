package io.wisense.formats.columns;

import io.wisense.formats.Packet;

/** A column that counts time in a known unit. It remembers the last line, so it has one reader. */
final class TimeColumn {
  /**
   * A clock that repeats itself this often, in ticks of 1 ms or more, is coarser than the packets.
   */
  private static final double MIN_COARSE_REPEAT_SHARE = 0.1;

  private final RisingColumn rising;
  private final ClockUnit unit;
  private final boolean coarse;
  private long lastUs;
  private long daysUs;
  private long packetsInTick;

  TimeColumn(RisingColumn rising, ClockUnit unit) {
    this.rising = rising;
    this.unit = unit;
    // A board's microseconds repeat only where aggregated frames repeat their CSI.
    coarse = rising.repeatShare() >= MIN_COARSE_REPEAT_SHARE && (isHost() || unit.microseconds > 1);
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

  double tickUs() {
    return rising.tick() * unit.microseconds;
  }

  /** Smaller is finer. */
  double resolutionUs() {
    return coarse ? tickUs() : rising.whole() ? Math.max(1, unit.microseconds) : 1;
  }

  /** The row's time, or {@link Packet#NO_TIME}. Packets that share a tick are spread over it. */
  long timeUs(Row row) {
    Field field = rising.column().in(row);
    if (field == null || (rising.text() ? field.kind() != Field.Kind.CLOCK : !field.isNumber())) {
      return Packet.NO_TIME;
    }
    long timeUs = Math.round(field.number() * unit.microseconds);
    if (rising.text() && !isDate()) {
      // A time of day starts again at midnight.
      daysUs +=
          ClockText.DAY_US * Math.round((lastUs - timeUs - daysUs) / (double) ClockText.DAY_US);
      timeUs += daysUs;
    }
    packetsInTick = timeUs == lastUs ? packetsInTick + 1 : 0;
    lastUs = timeUs;
    return coarse
        ? timeUs + packetsInTick + Math.round(Math.min(packetsInTick * paceUs(), 0.99 * tickUs()))
        : timeUs;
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
