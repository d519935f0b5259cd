package io.wisense.signal.gass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.signal.Profile;
import io.wisense.signal.Signals;
import io.wisense.signal.Vibration;
import io.wisense.signal.chests.SlowWindow;
import io.wisense.signal.cleaning.Cleaning;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.Ssnr;
import io.wisense.signal.windowing.Window;
import io.wisense.signal.windowing.Windowing;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GassTest {
  private static Window window(Profile profile, long seed, double bnrDb, int seconds) {
    var cleaning = new Cleaning(profile);
    var windowing = new Windowing(profile);
    return Signals.frames(Signals.batches(Scene.of(seed, bnrDb, Episode.breathing(15, seconds))))
        .stream()
        .map(frame -> windowing.apply(cleaning.apply(frame)).value())
        .toList()
        .get(seconds - 1);
  }

  @Property(seed = "15", tries = 8)
  void combinedRatioIsNeverWorseThanItsBestComponent(@ForAll long seed) {
    ComplexRows rows = window(Profile.PAPER, seed, 0, 10).rows();

    SubcarrierSelection winner = PaperSearch.solve(rows, seed);

    assertThat(winner.numerators()).doesNotContain(winner.denominator());
    assertThat(Arrays.stream(winner.weights().amplitude())).allMatch(modulus -> modulus <= 1);
    for (int numerator : winner.numerators()) {
      assertThat(Ssnr.PAPER.of(winner.ratio(rows)))
          .isGreaterThanOrEqualTo(
              Ssnr.PAPER.of(SubcarrierSelection.pair(numerator, winner.denominator()).ratio(rows)));
    }
  }

  @Test
  void evolutionClimbsRepeatsItselfAndKeepsItsElite() {
    ToDoubleFunction<double[]> fitness =
        genes -> -Arrays.stream(genes).map(gene -> Math.abs(gene - 0.3)).sum();
    double[] perfect = {0.3, 0.3, 0.3, 0.3};

    double[] winner = new GeneticSearch(40, 30).maximise(4, fitness, List.of(), 7);

    assertThat(winner).containsExactly(perfect, within(0.05));
    assertThat(new GeneticSearch(40, 30).maximise(4, fitness, List.of(), 7)).isEqualTo(winner);
    assertThat(new GeneticSearch(6, 3).maximise(4, fitness, List.of(perfect), 7))
        .isEqualTo(perfect);
  }

  @Property(seed = "16", tries = 8)
  void focusedWinnerReachesItsSsnrAndBeatsEveryPair(@ForAll long seed) {
    ComplexRows rows = window(Profile.DEFAULT, seed, -10, 30).rows();
    Focus focus = new LineScan(rows, SlowWindow.of(rows, Vibration.NONE), 30).at(15).focus();
    Winner winner = Winner.search(focus, List.of(), seed);

    Winner pair = Winner.bestPair(focus);
    double ssnr = plainSsnr(focus, winner.stream(winner.denominator()));
    assertThat(ssnr).isGreaterThan(plainSsnr(focus, pair.stream(pair.denominator())));
    assertThat(ssnr).isBetween(0.6 * focus.optimum().ssnr(), focus.optimum().ssnr() * 1.000001);
    assertThat(plainSsnr(focus, focus.optimum().weights()))
        .isCloseTo(focus.optimum().ssnr(), within(1e-5 * ssnr));
  }

  private static double plainSsnr(Focus focus, double[] weights) {
    double line = 0;
    double background = 0;
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        double both = weights[i] * weights[j];
        line +=
            both * (focus.lineRe()[i] * focus.lineRe()[j] + focus.lineIm()[i] * focus.lineIm()[j]);
        background += both * focus.background()[i][j];
      }
    }
    return line / background;
  }
}
