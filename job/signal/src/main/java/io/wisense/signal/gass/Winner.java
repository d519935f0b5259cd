package io.wisense.signal.gass;

import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a focused search, which serves until the next one.
 *
 * @param genes the winning individual, from which the next search starts
 * @param numerator the weights of Σ a_i · H(m_i), in the real form of {@link Focus}
 */
public record Winner(double[] genes, double[] numerator, int denominator, Focus focus) {
  private static final GeneticSearch EVOLUTION = new GeneticSearch(6, 3);
  private static final double NUMERATOR_SHARE = 0.6;

  /** Solves problem P1. The genes choose the subcarriers; the best weights follow from those. */
  static Winner search(Focus focus, List<double[]> ancestors, long seed) {
    int subcarriers = focus.lineRe().length / 2;
    int numerators = Math.min(subcarriers - 1, (int) Math.ceil(NUMERATOR_SHARE * subcarriers));
    // Many individuals choose the same set, and the SSNR does not depend on which is m_d.
    Map<Integer, Double> ssnrBySet = new HashMap<>();
    double[] genes =
        EVOLUTION.maximise(
            subcarriers,
            candidate -> {
              int[] chosen = highest(candidate, numerators + 1);
              return ssnrBySet.computeIfAbsent(
                  Arrays.stream(chosen).map(m -> 1 << m).sum(),
                  set -> optimum(focus, chosen).ssnr());
            },
            ancestors,
            seed);
    return of(focus, genes, highest(genes, numerators + 1));
  }

  /** The best single ratio, for the ablation. */
  static Winner bestPair(Focus focus) {
    int subcarriers = focus.lineRe().length / 2;
    int[] pair =
        IntStream.range(0, subcarriers)
            .boxed()
            .flatMap(d -> IntStream.range(0, d).mapToObj(m -> new int[] {d, m}))
            .max(Comparator.comparingDouble(chosen -> optimum(focus, chosen).ssnr()))
            .orElseThrow();
    return of(focus, new double[subcarriers], pair);
  }

  /** Every subcarrier, for the ablation. */
  static Winner ofAll(Focus focus) {
    int subcarriers = focus.lineRe().length / 2;
    return of(focus, new double[subcarriers], IntStream.range(0, subcarriers).toArray());
  }

  /** Each gene ranks its subcarrier: the first is the denominator, the next N the numerators. */
  private static int[] highest(double[] genes, int count) {
    double[] left = genes.clone();
    int[] chosen = new int[count];
    for (int i = 0; i < count; i++) {
      chosen[i] = Series.indexOfMax(left);
      left[chosen[i]] = -1;
    }
    return chosen;
  }

  private static Focus.Optimum optimum(Focus focus, int[] chosen) {
    return focus.ofRatios(Arrays.copyOfRange(chosen, 1, chosen.length), chosen[0]).optimum();
  }

  private static Winner of(Focus focus, double[] genes, int[] chosen) {
    double[] weights = optimum(focus, chosen).weights();
    double[] numerator = new double[focus.lineRe().length];
    for (int i = 0; i < weights.length; i++) {
      numerator[2 * chosen[1 + i / 2] + i % 2] = weights[i];
    }
    return new Winner(genes, numerator, chosen[0], focus);
  }

  /**
   * The weights of H_str(m), the numerator over subcarrier m. Cleaned subcarriers are 1 + δ with δ
   * small, so a ratio moves as the difference of its two δ.
   */
  public double[] stream(int m) {
    double[] weights = numerator.clone();
    for (int i = 0; i < numerator.length; i++) {
      weights[2 * m + i % 2] -= numerator[i];
    }
    return weights;
  }

  static void write(@Nullable Winner winner, DataOutput out) throws IOException {
    out.writeBoolean(winner != null);
    if (winner != null) {
      Series.write(winner.genes, out);
      Series.write(winner.numerator, out);
      out.writeInt(winner.denominator);
      winner.focus.writeTo(out);
    }
  }

  static @Nullable Winner read(DataInput in) throws IOException {
    return in.readBoolean()
        ? new Winner(Series.read(in), Series.read(in), in.readInt(), Focus.read(in))
        : null;
  }
}
