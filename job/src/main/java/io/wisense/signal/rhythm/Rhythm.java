package io.wisense.signal.rhythm;

/**
 * A line in a spectrum, and how surely it is more than noise.
 *
 * @param snr the line's power over the background
 * @param evidence -ln of the chance that noise gives such a line at a frequency named beforehand
 */
public record Rhythm(Periodogram spectrum, double frequencyHz, double snr, double evidence) {

  /** The fit borrows from distant bins too. Chosen so that false lines are even over the band. */
  private static final double FREEDOM_PER_BIN = 8.5;

  private static final double SHORT_DOUBT_POWER = 0.8;
  private static final double RARE_HZ = 0.52;
  private static final double DOUBLE_DOUBT_HZ = 0.1;
  private static final double CHANCE_EVIDENCE = 3;

  /** The line at a local maximum of the spectrum. */
  static Rhythm at(Periodogram spectrum, int bin) {
    double frequencyHz = spectrum.peakHz(bin);
    Background background = Background.beside(spectrum, frequencyHz);
    double snr = spectrum.power()[bin] / background.at(frequencyHz);
    double evidence = evidence(snr, background);
    // A deep breath is no sine, and its harmonics speak for it too, though not louder than it does.
    double harmonics = 0;
    for (int harmonic = 2; harmonic <= Background.harmonics(frequencyHz); harmonic++) {
      double harmonicHz = harmonic * frequencyHz;
      double harmonicSnr = spectrum.power()[spectrum.bin(harmonicHz)] / background.at(harmonicHz);
      harmonics += Math.max(0, evidence(harmonicSnr, background) - CHANCE_EVIDENCE);
    }
    evidence += Math.min(evidence, harmonics);
    return new Rhythm(
        spectrum, frequencyHz, snr, evidence / doubt(spectrum.seconds(), frequencyHz));
  }

  /**
   * A short window leaves the search more room to fit noise. And fast breathing is rare, while
   * receivers and machines make faint lines of their own up there.
   */
  private static double doubt(double windowS, double frequencyHz) {
    return Math.max(1, Math.pow(Band.MAIN_S / windowS, SHORT_DOUBT_POWER))
        * (1 + Math.max(0, frequencyHz - RARE_HZ) / DOUBLE_DOUBT_HZ);
  }

  /** The tail of the F distribution: a background measured on few bins proves less. */
  private static double evidence(double snr, Background background) {
    double freedom = FREEDOM_PER_BIN * background.bins();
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
  public boolean isNear(double otherHz) {
    return Math.abs(frequencyHz - otherHz) < 0.5 / windowS() + 0.04 * frequencyHz;
  }
}
