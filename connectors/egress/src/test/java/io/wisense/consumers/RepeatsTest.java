package io.wisense.consumers;

import static io.wisense.testing.Records.NIGHT;
import static io.wisense.testing.Records.breathing;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.State;
import io.wisense.testing.Records;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatsTest {
  private final Repeats repeats = new Repeats();

  @Test
  void replayOfAnyLengthIsDropped() {
    assertThat(countNew(0, 50_000)).isEqualTo(50_000);
    assertThat(countNew(10, 50_005)).isEqualTo(5);
  }

  @Test
  void clockThatIsSetBackHidesNothing() {
    countNew(1000, 1100);

    assertThat(countNew(0, 100)).isEqualTo(100);
  }

  @Test
  void otherDevicesOfflineAndAnotherReadingOfAFileAreNew() {
    countNew(0, 10);
    var first = breathing("a", NIGHT, 14);
    var second = breathing("a", NIGHT, 14);
    first.setOffsetS(20.0);
    second.setOffsetS(5.0);

    assertThat(repeats.isNew(breathing("b", NIGHT, 14))).isTrue();
    assertThat(repeats.isNew(Records.result("a", NIGHT, State.OFFLINE))).isTrue();
    assertThat(repeats.isNew(first)).isTrue();
    assertThat(repeats.isNew(second)).isTrue();
    assertThat(repeats.isNew(second)).isFalse();
  }

  @Test
  void aLaterReadingOfARecordingIsNewThoughItsDatesAreTheSame() {
    var result = breathing("a", NIGHT, 14);
    result.setOffsetS(1.0);
    result.setReceivedAt(NIGHT.plusSeconds(100));
    assertThat(repeats.isNew(result)).isTrue();
    assertThat(repeats.isNew(result)).isFalse();

    result.setReceivedAt(NIGHT.plusSeconds(200));
    assertThat(repeats.isNew(result)).isTrue();
  }

  private long countNew(int fromS, int untilS) {
    return IntStream.range(fromS, untilS)
        .filter(second -> repeats.isNew(breathing("a", NIGHT.plusSeconds(second), 14)))
        .count();
  }
}
