package io.wisense.signal.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.signal.Signals;
import io.wisense.signal.math.Series;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FiltersTest {
  @Test
  void hampelReplacesASpikeAndNothingElse() {
    assertThat(Filters.hampel(new double[] {1, 2, 3, 90, 5, 6, 7}))
        .containsExactly(1, 2, 3, 5, 5, 6, 7);
  }

  @Test
  void savitzkyGolayKeepsACubicAndCutsNoise() {
    double[] cubic =
        IntStream.range(0, 30).mapToDouble(k -> 0.01 * k * k * k - k * k + 3).toArray();

    assertThat(Filters.savitzkyGolay(cubic)).containsExactly(cubic, within(1e-9));
    // The centre coefficient, 59/231, is the share of white noise's power that remains.
    assertThat(Series.deviation(Filters.savitzkyGolay(Signals.noise(1, 1000))))
        .isCloseTo(0.505, within(0.02));
  }
}
