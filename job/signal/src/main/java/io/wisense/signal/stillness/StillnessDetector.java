package io.wisense.signal.stillness;

import io.wisense.Internal;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.Rhythm;
import io.wisense.signal.rhythm.SineFit;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Tells a chest that has stopped from a signal that was lost. It learns how far the waveform swings
 * in clear breathing, and watches the last breath's length of it for a sudden fall. The weights are
 * held meanwhile, so a pause shows long before the window's rate is gone.
 */
@Internal
public final class StillnessDetector implements Stateful {
  /** Evidence and calm that breathing needs before its absence means anything. */
  private static final double CLEAR_EVIDENCE = 35;

  private static final int CALM_S = 12;

  /** In a weaker signal, noise alone can make a breath look like stillness. */
  private static final double MIN_SWING_OVER_NOISE = 2.5;

  private static final double FULL_SWING_OVER_NOISE = 3;
  private static final double FULL_SHARE = 0.8;
  private static final double USUAL_SHARE = 0.65;
  private static final double STILL_SHARE = 0.33;
  private static final double MOVING_SHARE = 0.55;

  /** A small swing is still breathing if it is this large, and this much of it is a sine. */
  private static final double SHALLOW_SHARE = 0.12;

  private static final double SHALLOW_PURITY = 0.75;
  private static final int SHALLOW_MIN_S = 8;

  /** A swing that shrinks over longer than this, beyond one breath, has faded and not stopped. */
  private static final int MAX_FALL_S = 5;

  /** Movement without a clear rhythm is followed for this long. */
  private static final int MAX_UNCLEAR_S = 45;

  /** After a stop, less movement than this is a gasp, and the stop goes on when it is over. */
  private static final int PROVING_S = 15;

  private static final double MIN_SPAN_S = 4;
  private static final double SWING_MEMORY_S = 6;
  private static final double USUAL_MEMORY_S = 45;
  private static final int GAUGE_SAMPLES = 10 * Sampling.RATE_HZ;

  /** The RMS of clear breathing; 0 while none is known. */
  private double swing;

  /** The same over a longer past, which a fading signal falls behind. */
  private double usualSwing;

  /** The RMS of the last 10 s of the previous waveform. */
  private double gauge;

  private double breathS = MIN_SPAN_S;
  private double stillS;
  private int fallingS;
  private int unclearS;
  private int calmS;
  private int provingS;

  /** After gross motion, a quiet waveform may as well be an empty bed. */
  public void forget() {
    swing = 0;
    usualSwing = 0;
    stillS = 0;
    calmS = 0;
    provingS = 0;
  }

  /** True once the chest has been still for a breath: any rhythm is then a memory or noise. */
  public boolean isStill() {
    return stillS > spanS();
  }

  /** The amplitude of clear breathing, if it is known. */
  public OptionalDouble amplitude() {
    return swing > 0 ? OptionalDouble.of(Math.sqrt(2) * swing) : OptionalDouble.empty();
  }

  /** Takes one more second, and returns for how long the chest has been still, if that is known. */
  public OptionalDouble observe(Waveform waveform, double[] slow, Optional<Rhythm> rhythm) {
    calmS++;
    rescale(waveform);
    if (waveform.gaps().undisturbedS() < spanS()) {
      return OptionalDouble.empty();
    }
    Optional<Rhythm> clear = rhythm.filter(found -> found.evidence() >= CLEAR_EVIDENCE);
    if (clear.isPresent() && (swing == 0 ? calmS >= CALM_S : stillS >= clear.get().windowS())) {
      breathS = 1 / clear.get().frequencyHz();
      learn(slow);
    } else if (stillS >= Math.max(SHALLOW_MIN_S, 1.5 * breathS) && isShallowBreathing(slow)) {
      learn(slow);
    }
    double noise = noise(waveform);
    if (swing > 0) {
      follow(slow, noise, clear);
    }
    if (stillS == 0 && swing < MIN_SWING_OVER_NOISE * noise) {
      swing = 0;
    }
    boolean undecided = stillS == 0 && fallingS > 0;
    return swing > 0 && !undecided ? OptionalDouble.of(stillS) : OptionalDouble.empty();
  }

  /** A new winner has another scale, which the same 10 s seen through both of them reveals. */
  private void rescale(Waveform waveform) {
    double[] raw = waveform.raw();
    int then = raw.length - waveform.gaps().lastStepS() * Sampling.RATE_HZ;
    if (usualSwing > 0 && gauge > 0) {
      double scale =
          Series.deviation(Arrays.copyOfRange(raw, Math.max(0, then - GAUGE_SAMPLES), then))
              / gauge;
      swing *= scale;
      usualSwing *= scale;
    }
    gauge = Series.deviation(Series.tail(raw, GAUGE_SAMPLES));
  }

  private void learn(double[] slow) {
    swing = rms(slow, 0);
    usualSwing = usualSwing == 0 ? swing : usualSwing;
    stillS = 0;
    fallingS = 0;
    unclearS = 0;
    provingS = 0;
  }

  private boolean isShallowBreathing(double[] slow) {
    double[] quiet =
        Series.tail(slow, (int) (Math.min(stillS, Band.SHORT_S) * Periodogram.SLOW_HZ));
    double sineRms = new SineFit(quiet, 1 / breathS, 1, k -> true).amplitude() / Math.sqrt(2);
    return sineRms > SHALLOW_SHARE * swing
        && sineRms > Math.sqrt(SHALLOW_PURITY) * Series.deviation(Series.detrended(quiet));
  }

  private void follow(double[] slow, double noise, Optional<Rhythm> clear) {
    double rms = rms(slow, 0);
    if (rms > MOVING_SHARE * swing) {
      moved(rms, clear);
    } else if (stillS > 0) {
      stillS++;
      unclearS = 0;
      provingS = isStill() ? PROVING_S : provingS;
    } else if (provingS > 0 ? rms < STILL_SHARE * swing : isSuddenStop(slow, rms, noise)) {
      // The quiet span may begin with the flat end of the last breath.
      stillS = Math.floor(spanS() * 0.75);
    } else {
      fallingS++;
    }
    if (fallingS > spanS() + MAX_FALL_S || unclearS > MAX_UNCLEAR_S) {
      swing = 0;
    }
  }

  private void moved(double rms, Optional<Rhythm> clear) {
    stillS = 0;
    fallingS = 0;
    unclearS = clear.isPresent() ? 0 : unclearS + 1;
    if (provingS > 0) {
      provingS--;
      return;
    }
    breathS = clear.map(rhythm -> 1 / rhythm.frequencyHz()).orElse(breathS);
    swing += (Math.min(rms, 1.5 * swing) - swing) / SWING_MEMORY_S;
    usualSwing += (swing - usualSwing) / USUAL_MEMORY_S;
  }

  private double spanS() {
    return Math.max(MIN_SPAN_S, breathS);
  }

  /**
   * A stop is sudden: the span before the quiet one still has the full swing, and has not faded.
   */
  private boolean isSuddenStop(double[] slow, double rms, double noise) {
    double before = Math.max(rms(slow, spanS()), rms(slow, spanS() + 2));
    return rms < STILL_SHARE * Math.min(swing, before)
        && before > Math.max(FULL_SHARE * swing, FULL_SWING_OVER_NOISE * noise)
        && before > USUAL_SHARE * usualSwing;
  }

  /** The RMS of the span that ended {@code agoS} ago, or of the first that the window holds. */
  private double rms(double[] slow, double agoS) {
    int length = Math.min(slow.length, (int) Math.round(spanS() * Periodogram.SLOW_HZ));
    int from = Math.max(0, slow.length - length - (int) Math.round(agoS * Periodogram.SLOW_HZ));
    return Series.deviation(Arrays.copyOfRange(slow, from, from + length));
  }

  /** The white noise of a slow sample, from second differences, which breathing hardly has. */
  private static double noise(Waveform waveform) {
    double[] recent = Series.tail(waveform.raw(), GAUGE_SAMPLES);
    double sum = 0;
    for (int k = 2; k < recent.length; k++) {
      double curvature = recent[k] - 2 * recent[k - 1] + recent[k - 2];
      sum += curvature * curvature;
    }
    return Math.sqrt(sum / (recent.length - 2) / 6 / Periodogram.DECIMATION);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    Series.write(new double[] {swing, gauge, breathS, stillS, usualSwing}, out);
    out.writeInt(fallingS);
    out.writeInt(unclearS);
    out.writeInt(calmS);
    out.writeInt(provingS);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    double[] values = Series.read(in);
    swing = values[0];
    gauge = values[1];
    breathS = values[2];
    stillS = values[3];
    usualSwing = values[4];
    fallingS = in.readInt();
    unclearS = in.readInt();
    calmS = in.readInt();
    provingS = in.readInt();
  }
}
