package io.wisense.signal.gass;

import io.wisense.Internal;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Ssnr;
import io.wisense.signal.windowing.Window;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problem P1 as published: every window gets a full search over weights and subcarriers. */
@Internal
public final class PaperSearch implements SubcarrierSearch {
  private static final int NUMERATORS = 8;
  private static final GeneticSearch EVOLUTION = new GeneticSearch(40, 30);

  @Override
  public RatioStreams streams(Window window, long endS) {
    ComplexRows rows = window.rows();
    ComplexSeries numerator = solve(rows, endS).numerator(rows);
    return new RatioStreams.Computed(
        IntStream.range(0, rows.count()).mapToObj(m -> numerator.over(rows, m)).toList());
  }

  /** Returns a selection whose SSNR is at least that of each of its components. */
  static SubcarrierSelection solve(ComplexRows rows, long seed) {
    ToDoubleFunction<SubcarrierSelection> ssnr = selection -> Ssnr.PAPER.of(selection.ratio(rows));
    double[] genes =
        EVOLUTION.maximise(
            1 + 3 * NUMERATORS,
            candidate -> ssnr.applyAsDouble(decode(candidate, rows.count())),
            List.of(),
            seed);
    SubcarrierSelection winner = decode(genes, rows.count());
    // Elitism alone does not ensure this, since a component may never have been an individual.
    Stream<SubcarrierSelection> components =
        Arrays.stream(winner.numerators())
            .mapToObj(m -> SubcarrierSelection.pair(m, winner.denominator()));
    return Stream.concat(Stream.of(winner), components)
        .max(Comparator.comparingDouble(ssnr))
        .orElseThrow();
  }

  /** The denominator, then for each numerator its index, modulus and phase. */
  private static SubcarrierSelection decode(double[] genes, int subcarriers) {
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
    return new SubcarrierSelection(weights, numerators, denominator);
  }
}
