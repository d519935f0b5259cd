package io.wisense.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReadProgressTest {
  private final ReadProgress progress = new ReadProgress(Duration.ofSeconds(5));

  @Test
  void nothingCountsAsReadDuringTheGraceAfterAStart() {
    probeEachSecond(0, 4, Map.of());
    assertThat(progress.advance(Map.of())).isEmpty();

    probeEachSecond(5, 5, Map.of());
    assertThat(progress.advance(Map.of())).hasValue(5000);
  }

  @Test
  void timeAdvancesOnlyAsFarAsEveryPartitionIsRead() {
    probeEachSecond(0, 5, Map.of(0, 10L, 1, 10L));
    probeEachSecond(6, 6, Map.of(0, 20L, 1, 20L));

    assertThat(progress.advance(Map.of(0, 20L, 1, 3L))).isEmpty();
    assertThat(progress.advance(Map.of(0, 20L, 1, 10L))).hasValue(5000);
    assertThat(progress.advance(Map.of(0, 20L, 1, 20L))).hasValue(6000);
  }

  @Test
  void transactionMarkerAtTheEndDoesNotHoldTimeBack() {
    probeEachSecond(0, 5, Map.of(0, 10L));

    assertThat(progress.advance(Map.of(0, 9L))).hasValue(5000);
  }

  @Test
  void bridgesGetTheGraceAgainAfterAnOutage() {
    probeEachSecond(0, 5, Map.of());
    progress.advance(Map.of());

    probeEachSecond(60, 64, Map.of());
    assertThat(progress.advance(Map.of())).isEmpty();

    probeEachSecond(65, 65, Map.of());
    assertThat(progress.advance(Map.of())).hasValue(65_000);
  }

  private void probeEachSecond(int firstS, int lastS, Map<Integer, Long> ends) {
    for (int second = firstS; second <= lastS; second++) {
      progress.add(second * 1000L, ends);
    }
  }
}
