package io.wisense.signal.windowing;

import io.wisense.schemas.State;
import io.wisense.signal.Profile;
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

/** Joins still frames into a window that slides by 1 s. Until it is full, {@code WARMING_UP}. */
public final class Windowing implements Stage<Samples, Window>, Stateful {
  private static final int WINDOW_S = 10;

  private ComplexRows rows = ComplexRows.zeros(0, 0);
  private long link;
  private long lastS;
  private long stillS;

  /** The windowing of one device. */
  public Windowing(Profile profile) {}

  @Override
  public Second<Window> apply(Second<Samples> second) {
    return second.flatMap(samples -> slide(second.stamp(), samples));
  }

  private Second<Window> slide(Stamp stamp, Samples samples) {
    // Frames on both sides of a movement have different static channels.
    if (samples.link() != link
        || stamp.endS() != lastS + 1
        || rows.count() != samples.rows().count()) {
      rows = ComplexRows.zeros(samples.rows().count(), 0);
      stillS = 0;
    }
    link = samples.link();
    lastS = stamp.endS();
    stillS++;
    rows = rows.followedBy(samples.rows(), WINDOW_S * Sampling.RATE_HZ);
    return stillS < WINDOW_S
        ? Second.decided(stamp, State.WARMING_UP)
        : Second.of(stamp, new Window(rows, stillS));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(link);
    out.writeLong(lastS);
    out.writeLong(stillS);
    rows.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    link = in.readLong();
    lastS = in.readLong();
    stillS = in.readLong();
    rows = ComplexRows.read(in);
  }
}
