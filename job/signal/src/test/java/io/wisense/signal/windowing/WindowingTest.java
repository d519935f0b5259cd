package io.wisense.signal.windowing;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.signal.Profile;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.Signals;
import io.wisense.signal.cleaning.Cleaning;
import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.math.ComplexRows;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.util.List;
import org.junit.jupiter.api.Test;

class WindowingTest {
  @Test
  void everyWindowHoldsItsOwnLastMinuteHoweverLongItIsKept() {
    List<Second<Samples>> seconds =
        Signals.frames(Signals.batches(Scene.of(3, 5, Episode.breathing(15, 70)))).stream()
            .map(new Cleaning(Profile.DEFAULT)::apply)
            .toList();

    List<Second<Window>> windows =
        seconds.stream().map(new Windowing(Profile.DEFAULT)::apply).toList();

    for (int last = 62; last < 68; last++) {
      ComplexRows expected = seconds.get(last - 59).value().rows();
      for (Second<Samples> second : seconds.subList(last - 58, last + 1)) {
        expected = expected.followedBy(second.value().rows(), 60 * Sampling.RATE_HZ);
      }
      assertThat(windows.get(last).value().rows()).usingRecursiveComparison().isEqualTo(expected);
    }
  }
}
