package io.wisense.homeassistant;

import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.schemas.AlertType.BREATHING_STOPPED;
import static io.wisense.schemas.AlertType.DEVICE_OFFLINE;
import static io.wisense.testing.Records.NIGHT;
import static io.wisense.testing.Records.alert;
import static io.wisense.testing.Records.breathing;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.delivery.SkipLog;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BedBoardTest {
  private final List<String> log = new ArrayList<>();
  private final SkipLog skips = new SkipLog(log::add);
  private final BedBoard board = new BedBoard(Duration.ofSeconds(5), skips);

  @Test
  void silenceTakesAwayTheRateAndEveryAllClearButNoOpenAlert() {
    board.add(breathing("bed", NIGHT, 14.24), NIGHT);
    board.add(alert("bed", NIGHT, BREATHING_STOPPED, RAISED));

    assertThat(stateAfter(5)).contains("\"rate_bpm\":14.2,", "\"RATE_LOW\":\"OFF\"");
    assertThat(stateAfter(6))
        .contains("\"rate_bpm\":null", "\"BREATHING_STOPPED\":\"ON\"", "\"occupancy\":\"UNKNOWN\"")
        .doesNotContain("\"OFF\"");
    assertThat(board.state(board.beds(NIGHT).get("bed"), NIGHT.plusSeconds(6)).isAvailable())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {-16, 16})
  void freshRecordAboutAnotherMomentIsNoRateAndIsLogged(int sensedS) {
    Respiration result = breathing("bed", NIGHT, 14);
    result.setReceivedAt(NIGHT.plusSeconds(sensedS));

    board.add(result, NIGHT);
    skips.flush();

    assertThat(stateAfter(0)).contains("\"rate_bpm\":null");
    assertThat(log).singleElement().asString().contains("catching up");
  }

  @Test
  void packetsThatWaitedForTheBridgeGiveNoRate() {
    Respiration result = breathing("bed", NIGHT.minusSeconds(16), 14);
    result.setReceivedAt(NIGHT);

    board.add(result, NIGHT);

    assertThat(stateAfter(0)).contains("\"rate_bpm\":null");
  }

  @Test
  void rateThatOutlivesAStillChestIsNoRate() {
    Respiration result = breathing("bed", NIGHT, 14);
    result.setChestStillS(5.0);

    board.add(result, NIGHT);

    assertThat(stateAfter(0)).contains("\"rate_bpm\":null", "\"confidence\":null");
  }

  @Test
  void filesAreNoBeds() {
    Respiration result = breathing("bed", NIGHT, 14);
    result.setOffsetS(31.0);
    Alert alert = alert("bed", NIGHT, BREATHING_STOPPED, RAISED);
    alert.setOffsetS(31.0);

    board.add(result, NIGHT);
    board.add(alert);

    assertThat(board.beds(NIGHT).keySet()).isEmpty();
  }

  @Test
  void bedThatNeverSentIsShownUntilRetiredAndAgainWhenItSends() {
    board.add(alert("bed", NIGHT, DEVICE_OFFLINE, RAISED));
    assertThat(board.beds(NIGHT).keySet()).containsExactly("bed");

    Alert end = alert("bed", NIGHT, DEVICE_OFFLINE, CLEARED);
    end.setReason("RETIRED");
    board.add(end);
    assertThat(board.beds(NIGHT).keySet()).isEmpty();
    assertThat(board.retired()).containsExactly("bed");

    board.add(breathing("bed", NIGHT, 14), NIGHT);
    assertThat(board.beds(NIGHT).keySet()).containsExactly("bed");
    assertThat(board.retired()).isEmpty();
  }

  @Test
  void anyNameGetsTopicsOfItsOwnThatDiscoveryAllows() {
    var topics = new MqttTopics("site.a", "homeassistant");

    assertThat(
            Stream.of("a_b", "a/b", "a+b", "#", "", "x".repeat(70), "x".repeat(71))
                .map(topics::discovery))
        .doesNotHaveDuplicates()
        .allMatch(topic -> topic.matches("homeassistant/device/[A-Za-z0-9_-]{1,100}/config"));
  }

  private String stateAfter(int seconds) {
    return board.state(board.beds(NIGHT).get("bed"), NIGHT.plusSeconds(seconds)).json().toString();
  }
}
