package io.wisense.minutes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Pause;
import io.wisense.testing.Records;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class MinuteTallyTest {
  private final MinuteTally tally = new MinuteTally();
  private final List<MinuteSummary> told = new ArrayList<>();
  private Thresholds limits = Thresholds.DEFAULTS;
  private int second;

  @Test
  void minuteIsToldOnceTheNextBeginsWithItsSecondsByKind() {
    breathe(20, 12);
    breathe(21, 18);
    play(9, State.MOTION, result -> result.setOccupancy("PRESENT"));
    play(6, State.POOR_SIGNAL, result -> result.setOccupancy("PRESENT"));
    play(4, State.NO_RHYTHM, result -> result.setCause("BREATHING_NOT_SEEN"));
    assertThat(told).isEmpty();
    breathe(1, 30);

    assertThat(told)
        .extracting(
            "time", "seconds", "monitoredS", "presentS", "motionS", "rateS", "medianRateBpm")
        .containsExactly(tuple(Records.NIGHT, 60, 50, 50, 9, 41, 18.0));
  }

  @Test
  void silenceEndsAMinuteWhichIsToldAgainIfResultsResume() {
    breathe(20, 12);
    play(1, State.OFFLINE, result -> {});
    second = 50;
    breathe(11, 12);

    assertThat(told)
        .extracting("time", "seconds")
        .containsExactly(tuple(Records.NIGHT, 20), tuple(Records.NIGHT, 30));
  }

  @Test
  void secondsThatComeTwiceCountOnce() {
    breathe(40, 12);
    second = 10;
    breathe(51, 12);

    assertThat(told).extracting("seconds").containsExactly(60);
  }

  @Test
  void pauseAcrossTwoMinutesKeepsItsStartThroughATwitch() {
    breathe(45, 12);
    stillFrom(1, 20);
    play(2, State.MOTION, result -> {});
    stillFrom(21, 5);
    play(1, State.NO_RHYTHM, result -> result.setPauseS(26.0));
    breathe(60, 12);

    Instant start = Records.NIGHT.plusSeconds(45);
    assertThat(told)
        .extracting(MinuteSummary::getPauses)
        .containsExactly(List.of(new Pause(start, 15.0)), List.of(new Pause(start, 26.0)));
  }

  @Test
  void stopThatNeverEndsIsAPauseAndAShortOneIsNot() {
    stillFrom(1, 9);
    breathe(11, 12);
    stillFrom(1, 30);

    assertThat(tally.untold("a").orElseThrow().getPauses())
        .containsExactly(new Pause(Records.NIGHT.plusSeconds(20), 30.0));
  }

  @Test
  void rateThatOutlivesTheChestIsNoRate() {
    play(
        10,
        State.BREATHING,
        result -> {
          result.setRateBpm(14.0);
          result.setChestStillS((double) second);
        });

    assertThat(tally.untold("a").orElseThrow().getRateS()).isEqualTo(4);
  }

  @Test
  void visitorToAnEmptyRoomMakesNoSecondExit() {
    breathe(5, 12);
    stayAway(5);
    play(5, State.MOTION, result -> result.setOccupancy("PRESENT"));
    stayAway(5);
    breathe(5, 12);
    stayAway(5);

    assertThat(tally.untold("a").orElseThrow())
        .extracting("exits", "absentS")
        .containsExactly(2, 15);
  }

  @Test
  void minuteNamesEveryMuteThatHeldInItAndItsLastLimits() {
    limits = new Thresholds(25, 8, 15, 10, 30, List.of("RATE_HIGH"));
    breathe(5, 12);
    limits = new Thresholds(30, 6, 15, 10, 30, List.of());
    breathe(116, 12);

    assertThat(told)
        .extracting("muted", "rateHighBpm")
        .containsExactly(tuple(List.of("RATE_HIGH"), 30), tuple(List.of(), 30));
  }

  @Test
  void minutesOfAFileCountFromItsFirstPacket() {
    second = 17;
    play(121, State.NO_RHYTHM, result -> result.setOffsetS(second - 17.0));

    assertThat(told)
        .extracting("offsetS", "seconds")
        .containsExactly(tuple(0.0, 60), tuple(60.0, 60));
  }

  private void breathe(int seconds, double rateBpm) {
    play(
        seconds,
        State.BREATHING,
        result -> {
          result.setRateBpm(rateBpm);
          result.setOccupancy("PRESENT");
        });
  }

  private void stayAway(int seconds) {
    play(seconds, State.NO_RHYTHM, result -> result.setOccupancy("ABSENT"));
  }

  private void stillFrom(int firstS, int seconds) {
    int before = second;
    play(seconds, State.NO_RHYTHM, result -> result.setChestStillS(firstS + second - before - 1.0));
  }

  private void play(int seconds, State state, Consumer<Respiration> details) {
    for (int i = 0; i < seconds; i++) {
      Respiration result = Records.result("a", Records.NIGHT.plusSeconds(++second), state);
      details.accept(result);
      tally.accept(result, limits).ifPresent(told::add);
    }
  }
}
