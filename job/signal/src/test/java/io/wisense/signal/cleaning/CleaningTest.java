package io.wisense.signal.cleaning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.signal.Signals;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Packet;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;
import org.junit.jupiter.api.Test;

class CleaningTest {
  private final Frame frame =
      Signals.frames(Signals.batches(Scene.of(1, 0, Episode.breathing(15, 1)))).get(0).value();
  private final SubcarrierGroups groups = new SubcarrierGroups(frame.layout());

  @Property(seed = "18", tries = 50)
  void packedSumsEqualPlainOnes(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    byte[] bytes = new byte[3 + 5 * 60];
    random.nextBytes(bytes);
    List<Packet> packets =
        IntStream.range(0, 5).mapToObj(p -> new Packet(p, bytes, 3 + 60 * p, 60, 1)).toList();
    int[] firstColumn =
        IntStream.rangeClosed(0, 30).filter(m -> m % 30 == 0 || random.nextInt(3) == 0).toArray();

    ComplexRows sums = ColumnSums.of(packets, firstColumn);

    for (int run = 0; run < sums.count(); run++) {
      for (int p = 0; p < 5; p++) {
        int start = 3 + 60 * p;
        int[] columns = IntStream.range(firstColumn[run], firstColumn[run + 1]).toArray();
        assertThat(sums.re()[run][p])
            .isEqualTo(Arrays.stream(columns).map(m -> bytes[start + 2 * m]).sum());
        assertThat(sums.im()[run][p])
            .isEqualTo(Arrays.stream(columns).map(m -> bytes[start + 2 * m + 1]).sum());
      }
    }
  }

  @Test
  void ht40BecomesTenDenoisedSubcarriers() {
    assertThat(groups.count()).isEqualTo(44);
    assertThat(groups.bands()).isEqualTo(10);
  }

  @Property(seed = "19", tries = 50)
  void fitEqualsAPlainLeastSquaresFitWhateverTheGainPhaseAndSlope(
      @ForAll long seed, @ForAll @DoubleRange(min = -2, max = 2) double slopeRadPerGroup) {
    var random = new SplittableRandom(seed);
    int count = groups.count();
    ComplexSeries channel = ComplexSeries.zeros(count);
    ComplexRows packet = ComplexRows.zeros(count, 1);
    Complex gain = new Complex(random.nextDouble(-1, 1), random.nextDouble(6)).exp();
    Complex[] change = new Complex[count];
    for (int g = 0; g < count; g++) {
      Complex still = new Complex(0, random.nextDouble(6)).exp().multiply(groups.size(g));
      change[g] = new Complex(0.01 * random.nextGaussian(), 0.01 * random.nextGaussian());
      Complex seen =
          still
              .multiply(change[g].add(1))
              .multiply(gain)
              .multiply(new Complex(0, slopeRadPerGroup * position(g)).exp());
      channel.re()[g] = still.getReal();
      channel.im()[g] = still.getImaginary();
      packet.re()[g][0] = (float) seen.getReal();
      packet.im()[g][0] = (float) seen.getImaginary();
    }

    new StaticFit(groups, channel).toDepartures(packet);

    var re = new WeightedObservedPoints();
    var im = new WeightedObservedPoints();
    for (int g = 0; g < count; g++) {
      re.add(groups.size(g), position(g), change[g].getReal());
      im.add(groups.size(g), position(g), change[g].getImaginary());
    }
    double level = PolynomialCurveFitter.create(0).fit(re.toList())[0];
    double[] line = PolynomialCurveFitter.create(1).fit(im.toList());
    for (int g = 0; g < count; g++) {
      double share = groups.size(g) / 166.0;
      assertThat(packet.re()[g][0] / share).isCloseTo(change[g].getReal() - level, within(0.004));
      assertThat(packet.im()[g][0] / share)
          .isCloseTo(change[g].getImaginary() - line[0] - line[1] * position(g), within(0.004));
    }
  }

  private double position(int group) {
    return groups.centreHz(group) / SubcarrierGroups.GROUP_HZ;
  }

  @Test
  void corruptPacketsAreFoundEvenWhenTheyAreTheMajority() {
    var random = new SplittableRandom(1);
    ComplexRows bands = ComplexRows.zeros(10, 100);
    for (int row = 0; row < 20; row++) {
      for (int p = 0; p < 100; p++) {
        bands.part(row)[p] = (float) (random.nextGaussian() * (p % 5 < 3 ? 0.06 : 0.01));
      }
    }

    PacketQuality quality = PacketQuality.of(bands, frame.packets().subList(0, 100), true);

    for (int p = 0; p < 100; p++) {
      assertThat(quality.weights()[p]).isCloseTo(p % 5 < 3 ? 0 : 1, within(0.3f));
    }
  }
}
