package io.wisense.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.SubcarrierBlock;
import io.wisense.signal.cleaning.Cleaning;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;
import io.wisense.signal.rate.AcfRate;
import io.wisense.simulator.Channel;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

/** The paper's worked values, lemmas and proposition. */
class PaperTest {
  private static final int FIRST = -58;

  @Test
  void acfPeaksAtIndices1And211At50HzAre14point29Bpm() {
    double[] waveform =
        IntStream.range(0, 50 * 210).mapToDouble(k -> Math.cos(2 * Math.PI * k / 210)).toArray();

    assertThat(AcfRate.estimate(waveform, 50).orElseThrow().rateBpm())
        .isCloseTo(14.29, within(0.02));
  }

  @Test
  void choosingThePairGrowsTheRatiosCircle76Fold() {
    assertThat(radius(FIRST + 1)).isCloseTo(0.00265, within(0.00005));
    assertThat(radius(58)).isCloseTo(0.2017, within(0.0002));
  }

  /** The radius of the least-squares circle through the ratio's path over one wavelength. */
  private static double radius(int denominator) {
    ComplexSeries path =
        ratio(denominator, 360, k -> 4 + Channel.WAVELENGTH_M * k / 360).map(Series::centred);
    double[][] points = new double[360][];
    Arrays.setAll(points, k -> new double[] {2 * path.re()[k], 2 * path.im()[k]});
    var regression = new OLSMultipleLinearRegression();
    regression.newSampleData(Arrays.stream(path.amplitude()).map(r -> r * r).toArray(), points);
    double[] fit = regression.estimateRegressionParameters();
    return Math.sqrt(fit[0] + fit[1] * fit[1] + fit[2] * fit[2]);
  }

  /** H(1) / H(m) for a static path of gain 1 and a dynamic one of 0.1 that is so much longer. */
  private static ComplexSeries ratio(int denominator, int samples, IntToDoubleFunction excessM) {
    ComplexRows rows = ComplexRows.zeros(2, samples);
    for (int k = 0; k < samples; k++) {
      var channel = new Channel();
      channel.addPath(1, 0, 2);
      channel.addPath(0.1, 0, 2 + excessM.applyAsDouble(k));
      rows.re()[0][k] = (float) channel.re(FIRST);
      rows.im()[0][k] = (float) channel.im(FIRST);
      rows.re()[1][k] = (float) channel.re(denominator);
      rows.im()[1][k] = (float) channel.im(denominator);
    }
    return ComplexSeries.of(rows, 0).over(rows, 1);
  }

  @Test
  void amplitudeAndPhaseAreEachBlindSomewhereButNeverInTheSamePlace() {
    double[] breath = Signals.sine(15, 8, 0.005);
    var amplitude = new ArrayList<Double>();
    var phase = new ArrayList<Double>();
    for (int place = 0; place < 72; place++) {
      double restM = 4 + Channel.WAVELENGTH_M * place / 72;
      ComplexSeries ratio = ratio(58, breath.length, k -> restM + breath[k]);
      amplitude.add(Series.deviation(ratio.amplitude()));
      phase.add(Series.deviation(ratio.phaseRad()));
    }

    double bestAmplitude = Collections.max(amplitude);
    double bestPhase = Collections.max(phase);
    assertThat(Collections.min(amplitude)).isLessThan(0.12 * bestAmplitude);
    assertThat(Collections.min(phase)).isLessThan(0.12 * bestPhase);
    for (int place = 0; place < 72; place++) {
      assertThat(Math.max(amplitude.get(place) / bestAmplitude, phase.get(place) / bestPhase))
          .isGreaterThan(0.5);
    }
  }

  @Property(seed = "13", tries = 30)
  void lemma1RatioCancelsAnyPhaseCommonToThePacket(@ForAll long seed, @ForAll Profile profile) {
    var random = new SplittableRandom(seed);

    assertRatioIsSteady(seed, profile, () -> new Complex(0, random.nextDouble(2 * Math.PI)).exp());
  }

  @Property(seed = "14", tries = 30)
  void lemma2RatioCancelsAnyGainCommonToThePacket(@ForAll long seed, @ForAll Profile profile) {
    var random = new SplittableRandom(seed);

    assertRatioIsSteady(seed, profile, () -> new Complex(random.nextDouble(0.3, 3)));
  }

  /** A still, noise-free channel in 16 bits, with each packet multiplied by another factor. */
  private static void assertRatioIsSteady(long seed, Profile profile, Supplier<Complex> factor) {
    CsiBatch batch = Signals.batches(Scene.of(1, 0, Episode.breathing(15, 1))).get(0);
    var channel = new Channel();
    channel.addPath(4000, 0, 2);
    channel.addPath(1500, 0, new SplittableRandom(seed).nextDouble(3, 20));
    var values =
        ByteBuffer.allocate(2 * batch.getValues().remaining()).order(ByteOrder.LITTLE_ENDIAN);
    while (values.hasRemaining()) {
      Complex common = factor.get();
      for (SubcarrierBlock block : batch.getBlocks()) {
        for (int k : block.getSubcarriers()) {
          Complex value = new Complex(channel.re(k), channel.im(k)).multiply(common);
          values
              .putShort((short) Math.round(value.getReal()))
              .putShort((short) Math.round(value.getImaginary()));
        }
      }
    }
    batch.setBytesPerValue(2);
    batch.setValues(values.flip());

    ComplexRows rows =
        new Cleaning(profile).apply(Signals.frames(List.of(batch)).get(0)).value().rows();

    for (int row = 0; row < 2 * rows.count(); row++) {
      assertThat(Series.deviation(Series.widened(rows.part(row)))).isLessThan(1e-3);
    }
  }
}
