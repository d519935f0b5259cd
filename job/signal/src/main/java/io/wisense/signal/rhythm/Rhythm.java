package io.wisense.signal.rhythm;

/**
 * A line in a spectrum, and how surely it is more than noise.
 *
 * @param snr the line's power over the background
 * @param evidence about -ln of the chance that noise gives such a line at a frequency named
 *     beforehand, lessened where false lines are common
 * @deprecated with {@link RhythmTest}
 */
@Deprecated
public record Rhythm(Periodogram spectrum, double frequencyHz, double snr, double evidence) {
  /** The fit borrows from distant bins too. Chosen so that false lines are even over the band. */
  private static final double FREEDOM_PER_BIN = 8;

  private static final double BORROWED_FREEDOM = 7;

  /** Below 15 bpm lies the room's drift, of whose shape distant bins tell less and less. */
  private static final double DRIFT_HZ = 0.25;

  /** What a harmonic's place shows by chance. */
  private static final double CHANCE_EVIDENCE = 3;

  /** A short window leaves the search more room to fit noise, by this power of its shortness. */
  private static final double OVERFIT_POWER = 1.3;

  /** Above 31 bpm breathing is rare, while receivers and machines make faint lines of their own. */
  private static final double RARE_HZ = 0.52;

  private static final double DOUBLE_DOUBT_HZ = 0.1;

  /** The line at a local maximum of the spectrum. */
  static Rhythm at(Periodogram spectrum, int bin) {
    double frequencyHz = spectrum.peakHz(bin);
    Background background = Background.beside(spectrum, frequencyHz);
    double fundamental = evidence(spectrum, background, frequencyHz);
    // A deep breath is no sine, and its harmonics speak for it too, though not louder than it does.
    double harmonics = 0;
    for (int harmonic = 2; harmonic <= Background.harmonics(frequencyHz); harmonic++) {
      harmonics +=
          Math.max(0, evidence(spectrum, background, harmonic * frequencyHz) - CHANCE_EVIDENCE);
    }
    double doubt = 1 + Math.max(0, frequencyHz - RARE_HZ) / DOUBLE_DOUBT_HZ;
    return new Rhythm(
        spectrum,
        frequencyHz,
        spectrum.power()[bin] / background.at(frequencyHz),
        (fundamental + Math.min(fundamental, harmonics)) / doubt);
  }

  /** The tail of the F distribution: a background measured on few bins proves less. */
  private static double evidence(Periodogram spectrum, Background background, double frequencyHz) {
    double overfit = Math.max(1, Math.pow(Band.MAIN_S / spectrum.seconds(), OVERFIT_POWER));
    double snr = spectrum.power()[spectrum.bin(frequencyHz)] / background.at(frequencyHz) / overfit;
    double aboveDrift = Math.min(1, frequencyHz / DRIFT_HZ);
    double freedom =
        BORROWED_FREEDOM * Math.pow(aboveDrift, 4) + FREEDOM_PER_BIN * background.bins();
    return freedom * Math.log1p(snr / freedom);
  }

  /** The seconds of waveform behind it. */
  public double windowS() {
    return spectrum.seconds();
  }

  double power() {
    return spectrum.power()[spectrum.bin(frequencyHz)];
  }

  /** The amplitude of the sine that would give this line. */
  public double amplitude() {
    return 2 * Math.sqrt(power() / (windowS() * Periodogram.SLOW_HZ));
  }

  /** True if another frequency is this one as far as the window can tell. */
  boolean isNear(double otherHz) {
    return Math.abs(frequencyHz - otherHz) < 0.5 / windowS() + 0.04 * frequencyHz;
  }
}
