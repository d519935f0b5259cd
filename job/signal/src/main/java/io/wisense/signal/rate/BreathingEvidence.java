package io.wisense.signal.rate;

import io.wisense.signal.ChestSighting;
import io.wisense.signal.breaths.ToAndFro;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import java.util.List;

/**
 * The test of breathing that needs no steady rhythm: one reflection stands out, and it comes back.
 *
 * @param toAndFro of the waveform's last 30 s; see {@link ToAndFro}
 */
record BreathingEvidence(ChestSighting sighting, double toAndFro) {
  /** What proves a chest: this clarity together with this much to and fro. */
  private record Proof(double clarity, double toAndFro) {}

  /**
   * Real empty rooms reach a clarity of 10 with 0.4, and of 6 with 0.45. A random walk in a single
   * direction is as clear as a chest, and stays below 0.4.
   */
  private static final List<Proof> PROOFS =
      List.of(new Proof(ChestSighting.UNMISTAKABLE, 0.35), new Proof(14, 0.45), new Proof(7, 0.62));

  /** In fewer seconds, a few waves of drift can look like breaths. */
  private static final int MIN_SPAN_S = 20;

  private static final Proof SHORT_PROOF = new Proof(ChestSighting.UNMISTAKABLE, 0.5);

  /** Simulated empty rooms stay below this, and real ones mostly do. */
  private static final Proof HINT = new Proof(4, 0.45);

  /** Real breathing among a lively room's other movement had 0.5 to 0.8. */
  private static final double LIVELY_TO_AND_FRO = 0.5;

  /** Known breathing goes on while it has this much, which the weakest far patients keep. */
  private static final double KNOWN_TO_AND_FRO = 0.25;

  static BreathingEvidence of(ChestSighting sighting, double[] slow) {
    return new BreathingEvidence(
        sighting, ToAndFro.of(Series.tail(slow, (int) (Band.MAIN_S * Periodogram.SLOW_HZ))));
  }

  boolean isProof() {
    return sighting.spanS() < MIN_SPAN_S ? has(SHORT_PROOF) : PROOFS.stream().anyMatch(this::has);
  }

  /** Too little for a rate, and too much for an empty room. */
  boolean isHint() {
    return has(HINT);
  }

  /** True if somebody is surely there, and something in this waveform comes back. */
  boolean isLikely() {
    return sighting.isLively() && toAndFro >= LIVELY_TO_AND_FRO;
  }

  boolean isWorthCounting() {
    return isProof() || isLikely();
  }

  boolean allowsKnownBreathing() {
    return toAndFro >= KNOWN_TO_AND_FRO;
  }

  /** True if little but the chest moves, so that even uneven waves are breaths. */
  boolean isChestAlone() {
    return sighting.clarity() >= ChestSighting.UNMISTAKABLE || sighting.isCalm();
  }

  private boolean has(Proof proof) {
    return sighting.clarity() >= proof.clarity() && toAndFro >= proof.toAndFro();
  }
}
