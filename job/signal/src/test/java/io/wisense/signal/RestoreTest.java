package io.wisense.signal;

import static io.wisense.simulator.Episode.breathing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.chain.UsualTracking;
import io.wisense.signal.framing.Frame;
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
    Stage<Frame, Respiration> stages = Chain.stages(profile, RestoreTest::restoring);
    var tracking = new UsualTracking();

    List<Respiration> results =
        Signals.frames(batches).stream()
            .map(frame -> tracking.apply(stages.apply(frame)).value())
            .filter(Objects::nonNull)
            .toList();

    assertThat(results).isEqualTo(Signals.results(profile, batches));
    assertThat(results).extracting(Respiration::getState).contains(State.BREATHING);
  }

  /** A stage that lives only in its bytes. */
  private static <I, O> Stage<I, O> restoring(String uid, Supplier<Stage<I, O>> fresh) {
    if (!(fresh.get() instanceof Stateful first)) {
      return fresh.get();
    }
    assertThat(first.formatVersion()).isBetween(1, Stateful.NEWEST_FORMAT_VERSION);
    var saved = new ByteArrayOutputStream();
    assertDoesNotThrow(() -> first.writeTo(new DataOutputStream(saved)));
    return second ->
        assertDoesNotThrow(
            () -> {
              Stage<I, O> stage = fresh.get();
              var in = new DataInputStream(new ByteArrayInputStream(saved.toByteArray()));
              ((Stateful) stage).readFrom(in, first.formatVersion());
              assertThat(in.available()).as(uid).isZero();
              Second<O> result = stage.apply(second);
              saved.reset();
              ((Stateful) stage).writeTo(new DataOutputStream(saved));
              return result;
            });
  }
}
