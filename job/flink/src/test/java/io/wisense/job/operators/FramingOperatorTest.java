package io.wisense.job.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Rejected;
import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.chain.BatchReducer;
import io.wisense.signal.framing.Frame;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FramingOperatorTest {
  private static final long FORGET_MS = 60_000;

  private final List<CsiBatch> batches = Batches.file("bed", 15, 4);
  private final Harness<CsiBatch, Second<Frame>> harness =
      new Harness<>(
          () -> new FramingOperator(Duration.ofSeconds(30), Duration.ofMillis(FORGET_MS)),
          CsiBatch::getDevice);

  FramingOperatorTest() throws Exception {}

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  @Test
  void openFrameSurvivesARestart() throws Exception {
    batches.get(0).setCompleteUntilUs(0);
    assertThat(harness.process(batches.get(0))).isEmpty();

    harness.restart();

    assertThat(harness.process(batches.get(1)))
        .extracting(frame -> frame.stamp().packets())
        .containsExactly(
            batches.get(0).getOffsetsUs().size(), batches.get(1).getOffsetsUs().size());
  }

  @Test
  void repeatsChangeNothingEvenAfterTheEndOfTheFileAndARestart() throws Exception {
    for (CsiBatch batch : batches) {
      assertThat(harness.process(batch)).isNotEmpty();
      assertThat(harness.process(batches.get(0))).isEmpty();
    }

    harness.restart();

    for (CsiBatch batch : batches) {
      assertThat(harness.process(batch)).isEmpty();
    }
  }

  @Test
  void liveGapIsFilledUnlessItIsLongEnoughToBeOffline() throws Exception {
    List<CsiBatch> live = Batches.file("bed", 15, 70);
    live.forEach(batch -> batch.setReplay(false));
    harness.process(live.get(0));

    assertThat(harness.process(live.get(31))).hasSize(30 + 1);
    assertThat(harness.process(live.get(63))).hasSize(1);
  }

  @Test
  void paperProfileRejectsAReducedBatchAndKeepsNothingOfIt() throws Exception {
    harness.restartAs(
        () -> new FramingOperator(Duration.ofSeconds(30), Duration.ofHours(1), Profile.PAPER));

    assertThat(harness.process(new BatchReducer().apply(batches.get(0)))).isEmpty();

    assertThat(harness.sideOutput(Rejects.TAG))
        .map(Rejected::getReason)
        .containsExactly("NEEDS_RAW");
    assertThat(harness.process(batches.get(0))).hasSize(1);
  }

  @Test
  void absurdBatchIsRejectedAndTheSeriesGoesOn() throws Exception {
    harness.process(batches.get(0));
    CsiBatch absurd = CsiBatch.newBuilder(batches.get(1)).setValues(ByteBuffer.allocate(3)).build();

    assertThat(harness.process(absurd)).isEmpty();

    assertThat(harness.process(batches.get(1))).hasSize(1);
    assertThat(harness.sideOutput(Rejects.TAG))
        .extracting(Rejected::getReason)
        .containsExactly("BAD_VALUES");
  }

  @Test
  void silentDeviceIsForgottenAndLaterStagesAreTold() throws Exception {
    harness.process(batches.get(0));
    harness.waitCaughtUp(FORGET_MS - 1);
    harness.process(batches.get(1));
    harness.restart();
    assertThat(harness.waitCaughtUp(FORGET_MS - 1)).isEmpty();

    assertThat(harness.waitCaughtUp(1)).singleElement().matches(Second::isEnd);

    assertThat(harness.stateEntries()).isZero();
    assertThat(harness.timers()).isZero();
  }

  @Test
  void longOutageOfTheJobForgetsNobody() throws Exception {
    harness.process(batches.get(0));
    harness.restart();

    assertThat(harness.waitUnread(100 * FORGET_MS)).isEmpty();

    assertThat(harness.process(batches.get(0))).isEmpty();
  }

  @Test
  void aRecordingWithTheLiveDevicesOwnTimesDoesNotTouchThatDevice() throws Exception {
    var liveSeconds = new ArrayList<Long>();
    for (CsiBatch batch : batches) {
      harness
          .process(CsiBatch.newBuilder(batch).setReplay(false).setLast(false).build())
          .forEach(frame -> liveSeconds.add(frame.stamp().endS()));
      assertThat(harness.process(batch)).isNotEmpty().allMatch(frame -> frame.stamp().replay());
    }

    assertThat(liveSeconds).containsExactly(1L, 2L, 3L, 4L);
  }
}
