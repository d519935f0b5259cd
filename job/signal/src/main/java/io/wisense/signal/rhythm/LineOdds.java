package io.wisense.signal.rhythm;

import static io.wisense.signal.RateEvidence.FIRST_BIN;
import static io.wisense.signal.RateEvidence.RATES;

import io.wisense.Internal;
import io.wisense.signal.RateEvidence;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.QuadraticForm;
import io.wisense.signal.math.Series;
import java.util.Arrays;

/** Weighs the spectra of the last half minute for a line at each rate. */
@Internal
public final class LineOdds {
  /** The chance that a chest shows in the strongest direction, in the second, and so on. */
  private static final double[] SHOWS = {0.5, 0.35, 0.25, 0.2};

  /** A line stands this far above its background, or one time in five as far as a near chest. */
  private static final double USUAL_SNR = 6;

  private static final double NEAR_SNR = 100;
  private static final double NEAR_SHARE = 0.2;

  /** What the fitted shape adds to a background's own bins. */
  private static final double BORROWED_FREEDOM = 10;

  /** Each sample is in thirty windows, and a taper and a wandering rate leave half of that. */
  private static final double WINDOWS_A_SAMPLE = 15;

  /** No real empty room reaches these log odds. Beyond them a line need not wait to be believed. */
  private static final double PLAIN = 12;

  private static final double PLAIN_SHARE = 0.4;

  /** 2.3 bpm. What is slower is drift. */
  private static final int SLOWEST_WAVE_BIN = 4;

  /** A wave with this many times a line's power makes it: right beside it, or anywhere. */
  private static final double FLANK_FACTOR = 1.2;

  private static final double RIPPLE_FACTOR = 6;

  /** The log odds of a window for a rate that is too slow for it, or only a harmonic. */
  private static final double RULED_OUT = -3;

  /** Above this, breathing is rare, while receivers and machines make faint lines of their own. */
  private static final double RARE_BPM = 31;

  private static final double RARE_PER_BPM = 0.15;

  /** One patient at 16 bpm had a plainer line at 32, and was followed there without this. */
  private static final double OVERTONE_BPM = 27;

  private static final double OVERTONE_SHARE = 0.7;

  /** A line at a half or a third of the rate, with these log odds, may be the real one. */
  private static final double FUNDAMENTAL = 3;

  /** With the 5 s from one look to the next, a rate ends within 30 s of its line. */
  private static final int RECENT_S = 23;

  /** Below this, so short a tail holds under 3.5 breaths, and the whole half minute stands in. */
  private static final double MIN_RECENT_BPM = 9.2;

  private static final int MIN_EARLIER_S = 10;

  /** A real chest shifts, so power beside its earlier direction counts too, by this share. */
  private static final double ASIDE_SHARE = 0.6;

  private final StepSpectra spectra;
  private final Periodogram[] main;

  private LineOdds(StepSpectra spectra) {
    this.spectra = spectra;
    main = spectra.last(Band.MAIN_S);
  }

  /** What one second adds, if this is its window. */
  public static RateEvidence of(StepSpectra spectra) {
    var odds = new LineOdds(spectra);
    return new RateEvidence(odds.bySecond(), odds.recentSnr());
  }

  private double[] bySecond() {
    double[] lines = new double[RATES];
    Arrays.setAll(lines, this::line);
    double[] odds = new double[RATES];
    for (int rate = 0; rate < RATES; rate++) {
      double rare = RARE_PER_BPM * Math.max(0, RateEvidence.rateBpm(rate) - RARE_BPM);
      boolean judged =
          !isTooSlow(FIRST_BIN + rate) && !isHarmonic(rate, lines) && !isOfSlowWave(rate);
      double window = judged ? lines[rate] - rare + overtone(rate, lines) : RULED_OUT;
      odds[rate] = window / WINDOWS_A_SAMPLE + PLAIN_SHARE * Math.max(0, window - PLAIN);
    }
    return odds;
  }

  /** What a line that is too fast for most people adds to the odds of half its rate. */
  private static double overtone(int rate, double[] lines) {
    int twice = FIRST_BIN + 2 * rate;
    return twice < RATES && RateEvidence.rateBpm(twice) > OVERTONE_BPM
        ? OVERTONE_SHARE * Math.max(0, Math.min(PLAIN, lines[twice]))
        : 0;
  }

  private double line(int rate) {
    double freedom = spectra.freedom(rate) + BORROWED_FREEDOM;
    // In a short window, the directions are the more free to fit noise.
    double overfit = main.length == 1 ? 1 : Math.sqrt(Math.max(1, Band.MAIN_S / spectra.seconds()));
    double odds = 1;
    for (int s = 0; s < main.length; s++) {
      double snr = main[s].power()[FIRST_BIN + rate] / spectra.background(s, rate) / overfit;
      double line =
          (1 - NEAR_SHARE) * likelihoodRatio(snr, USUAL_SNR, freedom)
              + NEAR_SHARE * likelihoodRatio(snr, NEAR_SNR, freedom);
      double shows = main.length == 1 ? 1 : SHOWS[s];
      odds *= 1 - shows + shows * line;
    }
    return Math.log(odds);
  }

  /** Of two F distributions, since a background that rests on few bins proves less. */
  private static double likelihoodRatio(double snr, double lineSnr, double freedom) {
    return Math.pow((freedom + snr) / (freedom + snr / (1 + lineSnr)), freedom + 1) / (1 + lineSnr);
  }

  private boolean isTooSlow(int bin) {
    return bin * RateEvidence.STEP_BPM / 60 * windowS() < Band.MIN_BREATHS;
  }

  /**
   * A deep breath is no sine, and bends the signal's path, which alone is a line at twice its rate.
   */
  private boolean isHarmonic(int rate, double[] lines) {
    int bin = FIRST_BIN + rate;
    for (int harmonic = 2; harmonic <= 3; harmonic++) {
      int below = Math.round((float) bin / harmonic);
      boolean possible =
          isTooSlow(below) ? below >= SLOWEST_WAVE_BIN : lines[below - FIRST_BIN] > FUNDAMENTAL;
      if (possible && strongest(below) > strongest(bin) * (isTooSlow(below) ? 1 : 0.5)) {
        return true;
      }
    }
    return false;
  }

  /** Breathing that is too slow to be judged must not pass for the rate of a ripple on it. */
  private boolean isOfSlowWave(int rate) {
    int bin = FIRST_BIN + rate;
    double power = strongest(bin);
    for (int slow = SLOWEST_WAVE_BIN; isTooSlow(slow); slow++) {
      boolean flank = (bin - slow) * RateEvidence.STEP_BPM < 60 / windowS();
      if (strongest(slow) > power * (flank ? FLANK_FACTOR : RIPPLE_FACTOR)) {
        return true;
      }
    }
    return false;
  }

  private double windowS() {
    return Math.min(Band.MAIN_S, spectra.seconds());
  }

  private double strongest(int bin) {
    double power = 0;
    for (Periodogram each : main) {
      power = Math.max(power, each.power()[bin]);
    }
    return power;
  }

  /** A long window remembers a line for a while after it has ended. Its tail does not. */
  private double[] recentSnr() {
    Periodogram[] recent = spectra.last(RECENT_S);
    Periodogram[] earlier =
        recent.length > 1 && spectra.seconds() >= RECENT_S + MIN_EARLIER_S
            ? spectra.before(RECENT_S)
            : null;
    double[] snr = new double[RATES];
    for (int rate = 0; rate < RATES; rate++) {
      ComplexSeries now = over(RateEvidence.rateBpm(rate) < MIN_RECENT_BPM ? main : recent, rate);
      double all = Series.dot(now.re(), now.re()) + Series.dot(now.im(), now.im());
      double along = earlier == null ? all / recent.length : along(now, over(earlier, rate));
      snr[rate] = along + ASIDE_SHARE * (all - along - (recent.length - 1));
    }
    return snr;
  }

  /** Each series' coefficient at a rate, over its background. */
  private ComplexSeries over(Periodogram[] each, int rate) {
    ComplexSeries line = ComplexSeries.zeros(each.length);
    for (int s = 0; s < each.length; s++) {
      double scale = 1 / Math.sqrt(spectra.background(s, rate));
      line.re()[s] = scale * each[s].re()[FIRST_BIN + rate];
      line.im()[s] = scale * each[s].im()[FIRST_BIN + rate];
    }
    return line;
  }

  /** The power of a line in the direction of an earlier one. */
  private static double along(ComplexSeries now, ComplexSeries earlier) {
    var form =
        new QuadraticForm(
            Series.dot(earlier.re(), earlier.re()),
            Series.dot(earlier.re(), earlier.im()),
            Series.dot(earlier.im(), earlier.im()));
    double[] direction = earlier.project(form.bestAngleRad());
    double re = Series.dot(direction, now.re());
    double im = Series.dot(direction, now.im());
    return (re * re + im * im) / Math.max(Double.MIN_NORMAL, Series.dot(direction, direction));
  }
}
