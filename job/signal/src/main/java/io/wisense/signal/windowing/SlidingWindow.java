package io.wisense.signal.windowing;

import io.wisense.Internal;
import io.wisense.schemas.State;
import io.wisense.signal.Gaps;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.math.ComplexRows;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Joins still frames into a window that slides by 1 s; while it is too short, {@code WARMING_UP}.
 * The paper's holds 10 s. The default's grows to 60 s, and later stages may use only its tail.
 *
 * <p>A full window slides in place, so it holds only until the next second. A new one each second
 * would live just long enough for the garbage collector to copy every device's at each collection.
 */
@Internal
public final class SlidingWindow implements Stage<Samples, Window>, Stateful {
  private static final int MIN_WINDOW_S = 10;

  /** At most a third of the recent past may be filled in. */
  private static final int GAP_SPAN_S = 21;

  private final int windowS;
  private final int maxGapS;
  private ComplexRows rows = ComplexRows.zeros(0, 0);
  private Gaps gaps = Gaps.NONE;
  private long link;
  private long lastS;
  private long stillS;

  /** A window that grows to {@code windowS}, and is carried over gaps of up to {@code maxGapS}. */
  public SlidingWindow(int windowS, int maxGapS) {
    this.windowS = windowS;
    this.maxGapS = maxGapS;
  }

  @Override
  public Second<Window> apply(Second<Samples> second) {
    return second.flatMap(samples -> slide(second.stamp(), samples));
  }

  private Second<Window> slide(Stamp stamp, Samples samples) {
    long missedS = stamp.endS() - lastS - 1;
    if (!continues(samples, missedS)) {
      // Frames on both sides of a movement have different static channels.
      rows = ComplexRows.zeros(samples.rows().count(), 0);
      gaps = Gaps.NONE;
      stillS = 0;
      missedS = 0;
    } else if (missedS > 0) {
      rows = GapBridge.across(rows, (int) missedS * Sampling.RATE_HZ, samples.rows());
    }
    append(samples.rows());
    gaps = gaps.after((int) missedS);
    gaps = samples.stirred() ? gaps.stirred() : gaps;
    stillS += missedS + 1;
    link = samples.link();
    lastS = stamp.endS();
    return stillS < MIN_WINDOW_S
        ? Second.decided(stamp, State.WARMING_UP)
        : Second.of(stamp, new Window(rows, stillS, gaps, samples.vibration()));
  }

  private void append(ComplexRows later) {
    int fullLength = windowS * Sampling.RATE_HZ;
    if (rows.length() != fullLength) {
      rows = rows.followedBy(later, fullLength);
      return;
    }
    int kept = fullLength - later.length();
    for (int part = 0; part < 2 * rows.count(); part++) {
      float[] row = rows.part(part);
      System.arraycopy(row, later.length(), row, 0, kept);
      System.arraycopy(later.part(part), 0, row, kept, later.length());
    }
  }

  private boolean continues(Samples samples, long missedS) {
    return samples.link() == link
        && samples.rows().count() == rows.count()
        && missedS >= 0
        && missedS <= maxGapS
        && 3 * (missedS == 0 ? 0 : missedS + gaps.within(GAP_SPAN_S))
            <= Math.min(GAP_SPAN_S, stillS);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(link);
    out.writeLong(lastS);
    out.writeLong(stillS);
    out.writeLong(gaps.bits());
    rows.writeTo(out);
    out.writeLong(gaps.stirs());
  }

  @Override
  public int formatVersion() {
    return 3;
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, formatVersion());
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    link = in.readLong();
    lastS = in.readLong();
    stillS = in.readLong();
    long gapBits = in.readLong();
    rows = ComplexRows.read(in);
    gaps = new Gaps(gapBits, formatVersion < 3 ? 0 : in.readLong());
  }
}
