package io.wisense.signal.rate;

import io.wisense.signal.Gaps;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.Rhythm;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Tells a chest that has stopped from a signal that was lost. It learns how far the waveform swings
 * in clear breathing, and watches the last breath's length of it for a sudden fall. The weights are
 * held meanwhile, so a pause shows long before the window's rate is gone.
 */
final class ChestWatch implements Stateful {
  /** Evidence and calm that breathing needs before its absence means anything. */
  private static final double CLEAR_EVIDENCE = 35;

  private static final int CALM_S = 12;
  private static final double STILL_SHARE = 0.33;
  private static final double MOVING_SHARE = 0.55;

  /** A swing that shrinks over longer than this, beyond one breath, has faded and not stopped. */
  private static final int MAX_FALL_S = 5;

  /** Movement without a clear rhythm is followed for this long. */
  private static final int MAX_UNCLEAR_S = 45;

  private static final double MIN_SPAN_S = 4;
  private static final double SWING_MEMORY_S = 6;

  /** The RMS of clear breathing; 0 while none is known. */
  private double swing;

  private double spanS = MIN_SPAN_S;
  private double stillS;
  private int fallingS;
  private int unclearS;
  private int calmS;

  /** After gross motion, a quiet waveform may as well be an empty bed. */
  void forget() {
    swing = 0;
    stillS = 0;
    calmS = 0;
  }

  /** True once the chest has been still for a breath: any rhythm is then a memory or noise. */
  boolean isStill() {
    return stillS > spanS;
  }

  /** The amplitude of clear breathing, if it is known. */
  OptionalDouble amplitude() {
    return swing > 0 ? OptionalDouble.of(Math.sqrt(2) * swing) : OptionalDouble.empty();
  }

  /** Takes one more second, and returns for how long the chest has been still, if that is known. */
  OptionalDouble observe(double[] slow, Gaps gaps, Optional<Rhythm> rhythm) {
    calmS++;
    if (gaps.undisturbedS() < spanS) {
      return OptionalDouble.empty();
    }
    Optional<Rhythm> clear = rhythm.filter(found -> found.evidence() >= CLEAR_EVIDENCE);
    if (swing == 0 && clear.isPresent() && calmS >= CALM_S) {
      spanS = Math.max(MIN_SPAN_S, 1 / clear.get().frequencyHz());
      swing = rms(slow);
      fallingS = 0;
      unclearS = 0;
    }
    if (swing > 0) {
      follow(rms(slow), clear);
    }
    return swing > 0 ? OptionalDouble.of(stillS) : OptionalDouble.empty();
  }

  private void follow(double rms, Optional<Rhythm> clear) {
    if (rms > MOVING_SHARE * swing) {
      stillS = 0;
      fallingS = 0;
      unclearS = clear.isPresent() ? 0 : unclearS + 1;
      if (clear.isPresent()) {
        spanS = Math.max(MIN_SPAN_S, 1 / clear.get().frequencyHz());
        swing += (Math.min(rms, 1.5 * swing) - swing) / SWING_MEMORY_S;
      }
    } else if (stillS > 0) {
      stillS++;
    } else if (rms < STILL_SHARE * swing) {
      // The quiet span may begin with the flat end of the last breath.
      stillS = Math.floor(spanS * 0.75);
    } else {
      fallingS++;
    }
    if (fallingS > spanS + MAX_FALL_S || unclearS > MAX_UNCLEAR_S) {
      swing = 0;
    }
  }

  private double rms(double[] slow) {
    return Series.deviation(Series.tail(slow, (int) Math.round(spanS * Periodogram.SLOW_HZ)));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeDouble(swing);
    out.writeDouble(spanS);
    out.writeDouble(stillS);
    out.writeInt(fallingS);
    out.writeInt(unclearS);
    out.writeInt(calmS);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    swing = in.readDouble();
    spanS = in.readDouble();
    stillS = in.readDouble();
    fallingS = in.readInt();
    unclearS = in.readInt();
    calmS = in.readInt();
  }
}
