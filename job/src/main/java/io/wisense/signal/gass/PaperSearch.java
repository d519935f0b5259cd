package io.wisense.signal.gass;

import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Ssnr;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problem P1 as published: every window gets a full search over weights and subcarriers. */
final class PaperSearch {
  private static final int NUMERATORS = 8;
  private static final Evolution EVOLUTION = new Evolution(40, 30);

  private PaperSearch() {}

  static RatioStreams streams(ComplexRows rows, long seed) {
    ComplexSeries numerator = solve(rows, seed).numerator(rows);
    return new RatioStreams.Computed(
        IntStream.range(0, rows.count()).mapToObj(m -> numerator.over(rows, m)).toList());
  }

  /** Returns a selection whose SSNR is at least that of each of its components. */
  static Selection solve(ComplexRows rows, long seed) {
    ToDoubleFunction<Selection> ssnr = selection -> Ssnr.PAPER.of(selection.ratio(rows));
    double[] genes =
        EVOLUTION.maximise(
            1 + 3 * NUMERATORS,
            candidate -> ssnr.applyAsDouble(decode(candidate, rows.count())),
            List.of(),
            seed);
    Selection winner = decode(genes, rows.count());
    // Elitism alone does not ensure this, since a component may never have been an individual.
    Stream<Selection> components =
        Arrays.stream(winner.numerators()).mapToObj(m -> Selection.pair(m, winner.denominator()));
    return Stream.concat(Stream.of(winner), components)
        .max(Comparator.comparingDouble(ssnr))
        .orElseThrow();
  }

  /** The denominator, then for each numerator its index, modulus and phase. */
  private static Selection decode(double[] genes, int subcarriers) {
    int denominator = (int) (genes[0] * subcarriers);
    int[] numerators = new int[NUMERATORS];
    ComplexSeries weights = ComplexSeries.zeros(NUMERATORS);
    for (int i = 0; i < NUMERATORS; i++) {
      // Skip the denominator: over itself it is a constant.
      int index = (int) (genes[1 + 3 * i] * (subcarriers - 1));
      numerators[i] = index < denominator ? index : index + 1;
      double phaseRad = 2 * Math.PI * genes[3 + 3 * i];
      weights.re()[i] = genes[2 + 3 * i] * Math.cos(phaseRad);
      weights.im()[i] = genes[2 + 3 * i] * Math.sin(phaseRad);
    }
    return new Selection(weights, numerators, denominator);
  }
}
