package io.wisense.dashboard;

import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.schemas.AlertType.BREATHING_STOPPED;
import static io.wisense.schemas.AlertType.DEVICE_OFFLINE;
import static io.wisense.schemas.AlertType.RATE_HIGH;
import static io.wisense.testing.Records.NIGHT;
import static io.wisense.testing.Records.alert;
import static io.wisense.testing.Records.breathing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.care.MuteName;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import io.wisense.staff.Mutes;
import io.wisense.testing.Records;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WardStateTest {
  private Instant now = NIGHT;
  private final WardState ward = new WardState(() -> now, Duration.ofSeconds(5), warning -> {});

  @BeforeEach
  void connect() {
    ward.setFeed(FeedState.CONNECTED);
  }

  @Test
  void rateIsWithheldOnceStaleButOfflineHolds() {
    add(breathing("a", now, 14));
    now = now.plusSeconds(5);
    assertThat(tile().reading().rateBpm()).isEqualTo(14);
    now = now.plusSeconds(1);
    assertThat(tile().reading()).isNull();

    add(Records.result("a", now, State.OFFLINE));
    now = now.plusSeconds(600);
    assertThat(tile().reading().state()).isEqualTo(State.OFFLINE);
  }

  @Test
  void backlogOfTheJobOrOfTheDashboardIsNotCurrent() {
    Respiration late = breathing("a", now.minusSeconds(300), 14);
    late.setReceivedAt(late.getTime());
    add(late);
    assertThat(tile().reading()).isNull();

    late.setReceivedAt(now);
    add(late);
    assertThat(tile().reading()).isNull();

    ward.setFeed(FeedState.LOADING);
    ward.result(breathing("a", now, 14), now.minusSeconds(60));
    ward.setFeed(FeedState.CONNECTED);
    assertThat(tile().reading()).isNull();
    assertThat(tile().ageS()).isEqualTo(60);
  }

  @Test
  void endedBreathingEpisodeStaysInSightForAWhile() {
    ward.alert(alert("a", now.minusSeconds(40), BREATHING_STOPPED, RAISED));
    ward.alert(alert("a", now, BREATHING_STOPPED, CLEARED));
    assertThat(tile().alerts()).isEmpty();
    assertThat(tile().recent().lastedS()).isEqualTo(40);

    now = now.plus(Duration.ofMinutes(16));
    assertThat(tile().recent()).isNull();
  }

  @Test
  void alertsThatNothingWillClearGiveWayToNewerResults() {
    var ofAnOldFile = alert("a", now, RATE_HIGH, RAISED);
    ofAnOldFile.setOffsetS(30.0);
    ward.alert(ofAnOldFile);
    assertThat(tile().alerts()).extracting(AlertEntry::type).containsExactly(RATE_HIGH);
    ward.alert(alert("a", now, DEVICE_OFFLINE, RAISED));
    assertThat(tile().alerts()).extracting(AlertEntry::type).containsExactly(DEVICE_OFFLINE);

    add(breathing("a", now.plusSeconds(61), 14));
    assertThat(tile().alerts()).isEmpty();
  }

  @Test
  void aReplayIsShownBesideTheLiveBedOfItsNameAndLeavesThatAlone() {
    add(breathing("a", now, 30));
    ward.alert(alert("a", now, RATE_HIGH, RAISED));
    var replayed = breathing("a", now.minusSeconds(3600), 12);
    replayed.setOffsetS(40.0);
    add(replayed);
    for (var status : AlertStatus.values()) {
      var ofTheReplay = alert("a", now, RATE_HIGH, status);
      ofTheReplay.setOffsetS(40.0);
      ward.alert(ofTheReplay);
    }

    assertThat(ward.view().devices())
        .extracting(
            DeviceTile::name, each -> each.reading().rateBpm(), each -> each.alerts().size())
        .containsExactlyInAnyOrder(tuple("a", 30.0, 1), tuple("a (replay)", 12.0, 0));
    now = now.plusSeconds(601);
    assertThat(ward.view().devices()).extracting(DeviceTile::name).containsExactly("a");
  }

  @Test
  void deviceThatIsBackIsNotShownOfflineWhileTheJobStillWaits() {
    add(Records.result("a", now, State.OFFLINE));
    ward.alert(alert("a", now, DEVICE_OFFLINE, RAISED));
    add(Records.result("a", now.plusSeconds(3), State.WARMING_UP));
    assertThat(tile().alerts()).isEmpty();

    add(Records.result("a", now.plusSeconds(8), State.OFFLINE));

    assertThat(tile().alerts()).hasSize(1);
  }

  @Test
  void retiredDeviceHasNoTileUntilItSendsAgain() {
    add(Records.result("a", now, State.OFFLINE));
    ward.alert(alert("a", now, DEVICE_OFFLINE, RAISED));
    var retired = alert("a", now, DEVICE_OFFLINE, CLEARED);
    retired.setReason("RETIRED");
    ward.alert(retired);
    assertThat(ward.view().devices()).isEmpty();

    add(breathing("a", now.plusSeconds(9), 14));

    assertThat(tile().reading().rateBpm()).isEqualTo(14);
  }

  @Test
  void silentDeviceIsDroppedAfterADayUnlessItHasAnAlert() {
    add(breathing("quiet", now, 14));
    ward.alert(alert("a", now, DEVICE_OFFLINE, RAISED));
    now = now.plus(Duration.ofHours(25));
    ward.setFeed(FeedState.CONNECTED);

    assertThat(ward.view().devices()).extracting(DeviceTile::name).containsExactly("a");
  }

  @Test
  void historyKeepsAnHourAndShowsGapsAsGaps() {
    for (int second = 0; second < 7200; second++) {
      Respiration result = breathing("a", NIGHT.plusSeconds(second), second < 3600 ? 30 : 12);
      result.setWaveform(Collections.nCopies(10, 0.5f));
      if (second < 7185 || second >= 7195) {
        add(result);
      }
    }
    DeviceStatus.Detail detail = ward.detail("a").orElseThrow();

    assertThat(detail.rates().values()).hasSize(720).containsOnly(12.0, null);
    assertThat(detail.rates().values()).endsWith(12.0, null, null, 12.0);
    assertThat(detail.waveform().values()).hasSize(300);
    assertThat(detail.waveform().values().subList(150, 250)).containsOnlyNulls();
    assertThat(detail.waveform().values().subList(250, 300)).containsOnly(0.5);
  }

  @Test
  void endedStopStaysUntilItIsAcknowledgedHoweverLongThatTakes() {
    Alert stop = alert("a", now, BREATHING_STOPPED, RAISED);
    ward.alert(stop);
    ward.alert(alert("a", now.plusSeconds(20), BREATHING_STOPPED, CLEARED));
    for (int i = 0; i < 100; i++) {
      ward.alert(alert("a", now, RATE_HIGH, RAISED));
      ward.alert(alert("a", now, RATE_HIGH, CLEARED));
    }
    now = now.plus(Duration.ofDays(2));
    ward.setFeed(FeedState.CONNECTED);
    assertThat(tile().latched()).extracting(AlertEntry::id).containsExactly(stop.getId());

    ward.action(ActionKind.ACKNOWLEDGE.by("nurse", "a", now).setAlertId(stop.getId()).build());
    assertThat(tile().latched()).isEmpty();
  }

  @Test
  void openAdvisoryOutlivesTheSweepOfADashboardThatHasJustStarted() {
    ward.advisory(
        Advisory.newBuilder()
            .setId("rise")
            .setDevice("a")
            .setType("BASELINE_RISE")
            .setStatus(RAISED)
            .setTime(now)
            .build());
    now = now.plus(Duration.ofDays(2));
    ward.setFeed(FeedState.CONNECTED);
    assertThat(tile().advisories()).hasSize(1);
  }

  @Test
  void muteIsShownFromItsStartToItsEnd() {
    add(breathing("a", now, 29));
    var settings =
        AlertSettings.newBuilder().setDevice("a").setValidFrom(now.plusSeconds(2)).build();
    Mutes.mute(settings, MuteName.RATE_HIGH, now.plusSeconds(60));
    ward.beds().put(settings);
    assertThat(tile().bed().limits().mutes()).isEmpty();
    now = now.plusSeconds(59);
    assertThat(tile().bed().limits().mutes())
        .extracting(LimitBook.Mute::type)
        .containsExactly("RATE_HIGH");
    now = now.plusSeconds(1);
    assertThat(tile().bed().limits().mutes()).isEmpty();
  }

  @Test
  void occupiedBedHasATileThoughItsSensorNeverSent() {
    ward.beds().put(new Stay("stay", "a", "Resident", null, now, null));
    assertThat(tile().bed().occupant()).isEqualTo("Resident");
    assertThat(tile().reading()).isNull();
  }

  private void add(Respiration result) {
    ward.result(result, now);
  }

  private DeviceTile tile() {
    return ward.view().devices().get(0);
  }
}
