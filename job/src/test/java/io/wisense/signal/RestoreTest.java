package io.wisense.signal;

import static io.wisense.simulator.Episode.breathing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.cleaning.Cleaning;
import io.wisense.signal.combination.Combination;
import io.wisense.signal.gass.Gass;
import io.wisense.signal.motion.MotionRejection;
import io.wisense.signal.rate.RateEstimation;
import io.wisense.signal.waveform.Projection;
import io.wisense.signal.windowing.Windowing;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Every stage writes all that decides its later results. */
class RestoreTest {
  private static final Scene EVENTFUL =
      Scene.of(
          1,
          0,
          breathing(15, 40),
          Episode.of(Activity.FIDGETING, 2),
          breathing(18, 35),
          Episode.of(Activity.PAUSE, 20),
          breathing(18, 10),
          Episode.of(Activity.WALKING, 8),
          breathing(12, 20));

  @Test
  void defaultStagesRestoredBeforeEverySecondGiveTheSameResults() {
    assertRestorable(Profile.DEFAULT, Signals.batches(EVENTFUL));
  }

  @Test
  void paperStagesRestoredBeforeEverySecondGiveTheSameResults() {
    assertRestorable(Profile.PAPER, Signals.batches(EVENTFUL).subList(0, 14));
  }

  private static void assertRestorable(Profile profile, List<CsiBatch> batches) {
    var cleaning = restoring(() -> new Cleaning(profile));
    var motion = restoring(() -> new MotionRejection(profile));
    var windowing = restoring(() -> new Windowing(profile));
    var gass = restoring(() -> new Gass(profile));
    var combination = restoring(() -> new Combination(profile));
    var rate = restoring(() -> new RateEstimation(profile));

    List<Respiration> results =
        Signals.frames(batches).stream()
            .map(frame -> gass.apply(windowing.apply(motion.apply(cleaning.apply(frame)))))
            .map(
                streams ->
                    rate.apply(new Projection(profile).apply(combination.apply(streams))).value())
            .filter(Objects::nonNull)
            .toList();

    assertThat(results).isEqualTo(Signals.results(profile, batches));
    assertThat(results).extracting(Respiration::getState).contains(State.BREATHING);
  }

  /** A stage that lives only in its bytes. */
  private static <I, O, S extends Stage<I, O> & Stateful> Stage<I, O> restoring(Supplier<S> fresh) {
    var saved = new ByteArrayOutputStream();
    assertDoesNotThrow(() -> fresh.get().writeTo(new DataOutputStream(saved)));
    return second ->
        assertDoesNotThrow(
            () -> {
              S stage = fresh.get();
              var in = new DataInputStream(new ByteArrayInputStream(saved.toByteArray()));
              stage.readFrom(in);
              assertThat(in.available()).isZero();
              Second<O> result = stage.apply(second);
              saved.reset();
              stage.writeTo(new DataOutputStream(saved));
              return result;
            });
  }
}
