package io.wisense.signal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.signal.Signals;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class MathTest {
  @Test
  void quantileIsTheValueThatSortingWouldPutThere() {
    var random = new SplittableRandom(1);
    for (int length = 1; length < 60; length++) {
      // Few different values, so that many are equal.
      double[] series = random.ints(length, -9, 9).asDoubleStream().toArray();
      double[] sorted = Arrays.stream(series).sorted().toArray();
      for (int rank = 0; rank < length; rank++) {
        assertThat(Series.quantile(series, rank / Math.max(1.0, length - 1)))
            .isEqualTo(sorted[rank]);
      }
    }
  }

  @Test
  void ssnrIsTheRatioOfInBandToFasterEnergyWhateverTheOffset() {
    double[] signal = Signals.sum(Signals.sine(20, 60, 3), Signals.sine(120, 60, 1));
    Arrays.setAll(signal, k -> signal[k] + 1000);

    assertThat(Ssnr.PAPER.of(signal)).isCloseTo(9, within(0.7));
  }

  @Test
  void ssnrCountsNegativeFrequenciesToo() {
    ComplexSeries signal = ComplexSeries.zeros(600);
    for (int k = 0; k < 600; k++) {
      signal.re()[k] = 2 * Math.cos(0.2 * k) + Math.cos(1.5 * k);
      signal.im()[k] = -2 * Math.sin(0.2 * k) + Math.sin(1.5 * k);
    }

    assertThat(Ssnr.PAPER.of(signal)).isCloseTo(4, within(0.2));
  }

  @Test
  void ssnrOfAConstantIsZero() {
    assertThat(Ssnr.PAPER.of(DoubleStream.generate(() -> 0.1).limit(100).toArray())).isZero();
  }

  @Property(seed = "11", tries = 20)
  void noAngleBeatsTheBestOne(@ForAll long seed) {
    double[] loud = Signals.noise(seed, 10);
    var signal =
        new ComplexSeries(
            Signals.sum(Signals.sine(15, 10, 1), Series.scaled(loud, 5)),
            Signals.sum(Signals.noise(seed + 1, 10), Series.scaled(loud, 3)));

    double best = Ssnr.PAPER.of(signal.project(Ssnr.PAPER.bestAngleRad(signal)));

    for (int degrees = 0; degrees < 180; degrees++) {
      assertThat(Ssnr.PAPER.of(signal.project(Math.toRadians(degrees))))
          .isLessThan(best * 1.000001);
    }
  }

  @Property(seed = "12", tries = 20)
  void choleskySolvesAsCommonsMathDoes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int size) {
    double[][] rows =
        IntStream.range(0, size).mapToObj(i -> Signals.noise(seed + i, 4)).toArray(double[][]::new);
    var data = MatrixUtils.createRealMatrix(rows);
    double[] vector = Arrays.copyOf(Signals.noise(seed - 1, 1), size);
    var cholesky = new Cholesky(Series.gram(rows), 0);

    double[] expected =
        new LUDecomposition(data.multiply(data.transpose()))
            .getSolver()
            .solve(new ArrayRealVector(vector))
            .toArray();

    assertThat(cholesky.weightsFor(cholesky.whiten(vector)))
        .containsExactly(expected, within(1e-9));
    assertThat(cholesky.colour(cholesky.whiten(vector))).containsExactly(vector, within(1e-9));
  }

  @Test
  void slidingAverageShrinksAtTheEnds() {
    assertThat(Series.slidingAverage(new double[] {3, 6, 0, 9}, 1)).containsExactly(4.5, 3, 5, 4.5);
  }
}
