package io.wisense.signal.motion;

import io.wisense.signal.Stateful;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The channel in the last calm seconds. If it is the same after a movement, whoever was there has
 * not left. If it differs that shows nothing, since a door changes it as much as a person does.
 */
final class RoomMemory implements Stateful {
  /** Two breaths, so that a chest is near one of these seconds wherever it stops. */
  private static final int KEPT_S = 8;

  /**
   * The room is the same within this share of its own spread, plus this much drift. So it was in 99
   * of 100 simulated rooms that somebody walked through, and in 2 of 100 that somebody left.
   */
  private static final double SPREAD_SHARE = 0.5;

  private static final double DRIFT = 5e-5;

  /** Somebody who lies there changes a real room by about -22 dB, however lively it is. */
  private static final double MAX_SAME = 1.5e-3;

  private final List<double[]> before = new ArrayList<>();
  private final List<double[]> since = new ArrayList<>();

  /** Takes a calm frame, which may be a rest within a movement. */
  void see(ComplexRows frame, boolean withinMovement) {
    double[] mean = new double[2 * frame.count()];
    Arrays.setAll(mean, part -> Series.mean(Series.widened(frame.part(part))));
    (withinMovement ? since : before).add(mean);
    if (before.size() > KEPT_S) {
      before.remove(0);
    }
  }

  /** The movement goes on. */
  void stir() {
    since.clear();
  }

  /** Ends a movement. True if the calm frames since then show the room as it was before. */
  boolean settle() {
    // The first of them may still hold the movement's end.
    double[] after = mean(since.subList(1, since.size()));
    boolean same = !before.isEmpty() && isAmongEarlier(after);
    if (!same) {
      before.clear();
    }
    before.add(after);
    before.subList(0, Math.max(0, before.size() - KEPT_S)).clear();
    since.clear();
    return same;
  }

  private boolean isAmongEarlier(double[] now) {
    double[] centre = mean(before);
    double spread =
        before.stream().mapToDouble(each -> distance(each, centre)).sum() / before.size();
    double most = Math.min(MAX_SAME, SPREAD_SHARE * spread + DRIFT);
    return before.stream().anyMatch(each -> distance(each, now) < most);
  }

  private static double[] mean(List<double[]> channels) {
    double[] mean = new double[channels.get(0).length];
    channels.forEach(each -> Series.addScaled(mean, each, 1.0 / channels.size()));
    return mean;
  }

  private static double distance(double[] a, double[] b) {
    double[] difference = a.clone();
    Series.addScaled(difference, b, -1);
    return Series.dot(difference, difference);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    for (List<double[]> channels : List.of(before, since)) {
      out.writeInt(channels.size());
      for (double[] each : channels) {
        Series.write(each, out);
      }
    }
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    for (List<double[]> channels : List.of(before, since)) {
      for (int left = in.readInt(); left > 0; left--) {
        channels.add(Series.read(in));
      }
    }
  }
}
