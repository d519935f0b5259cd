package io.wisense.job.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.cleaning.Cleaning;
import io.wisense.signal.combination.Combination;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.gass.Gass;
import io.wisense.signal.motion.MotionRejection;
import io.wisense.signal.rate.RateEstimation;
import io.wisense.signal.waveform.Projection;
import io.wisense.signal.windowing.Windowing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.util.function.SerializableFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StageOperatorTest {
  /** By their released classes, which must give the same results as the chain. */
  @SuppressWarnings("deprecation")
  private static final List<SerializableFunction<Profile, Stage<?, ?>>> STAGES =
      List.of(
          Cleaning::new,
          MotionRejection::new,
          Windowing::new,
          Gass::new,
          Combination::new,
          Projection::new,
          RateEstimation::new);

  @ParameterizedTest
  @EnumSource
  void everyStageRestoredEveryFewSecondsGivesTheResultsOfAnUndisturbedChain(Profile profile)
      throws Exception {
    List<List<CsiBatch>> devices = List.of(Batches.file("a", 15, 40), Batches.file("b", 24, 40));
    List<Second<Object>> seconds = new ArrayList<>();
    List<Respiration> expected = new ArrayList<>();
    List<Framing> framings = List.of(new Framing(), new Framing());
    List<Chain> chains = List.of(new Chain(profile), new Chain(profile));
    for (int i = 0; i < 80; i++) {
      CsiBatch batch = devices.get(i % 2).get(i / 2);
      framings.get(i % 2).accept(batch, frame -> seconds.add(frame.map(value -> value)));
      chains.get(i % 2).accept(batch, expected::add);
    }

    List<Second<Object>> flowing = seconds;
    for (var stage : STAGES) {
      flowing = throughOperator(profile, stage, flowing);
    }

    assertThat(expected).anyMatch(result -> result.getState() == State.BREATHING);
    assertThat(flowing.stream().filter(second -> !second.isEnd()).map(Second::value))
        .containsExactlyElementsOf(expected);
  }

  @Test
  void aFileAndItsEndLeaveTheLiveStageOfTheSameNameAlone() throws Exception {
    try (var harness = sums(Profile.DEFAULT)) {
      var file = new Stamp("a", 0, 1, true, 0, 0);
      harness.process(second("a", 5));

      assertThat(harness.process(Second.of(file, 100)))
          .extracting(Second::value)
          .containsExactly(100);
      harness.process(Second.end(file));
      assertThat(harness.process(second("a", 2))).extracting(Second::value).containsExactly(7);
    }
  }

  @Test
  void failingStageRejectsThatSecondAndResetsOnlyThatDevice() throws Exception {
    try (var harness = sums(Profile.DEFAULT)) {
      harness.process(second("a", 5));
      harness.process(second("b", 7));

      assertThat(harness.process(second("a", -1)).get(0).verdict()).isEqualTo(State.POOR_SIGNAL);

      assertThat(harness.process(second("a", 1)).get(0).value()).isEqualTo(1);
      assertThat(harness.process(second("b", 1)).get(0).value()).isEqualTo(8);
      assertThat(harness.sideOutput(Rejects.TAG))
          .singleElement()
          .satisfies(
              rejected -> {
                assertThat(rejected.getDevice()).isEqualTo("a");
                assertThat(rejected.getReason()).isEqualTo("STAGE_FAILED");
                assertThat(rejected.getDetail()).contains("negative");
              });
    }
  }

  @Test
  void stateSavedUnderAnotherProfileStartsAfresh() throws Exception {
    try (var harness = sums(Profile.PAPER)) {
      harness.process(second("a", 5));

      harness.restartAs(() -> new StageOperator<>(Profile.DEFAULT, profile -> new Sum()));

      assertThat(harness.process(second("a", 1)).get(0).value()).isEqualTo(1);
      assertThat(harness.sideOutput(Rejects.TAG)).isEmpty();
    }
  }

  @Test
  void stateOfADeviceThatIsQuietThroughSeveralRestartsIsKept() throws Exception {
    try (var harness = sums(Profile.DEFAULT)) {
      harness.process(second("a", 5));

      harness.restart();
      harness.restart();

      assertThat(harness.process(second("a", 1)).get(0).value()).isEqualTo(6);
    }
  }

  @SuppressWarnings("unchecked")
  private static List<Second<Object>> throughOperator(
      Profile profile, SerializableFunction<Profile, Stage<?, ?>> stage, List<Second<Object>> input)
      throws Exception {
    List<Second<Object>> output = new ArrayList<>();
    try (var harness =
        new Harness<Second<Object>, Second<Object>>(
            () -> new StageOperator<>(profile, p -> (Stage<Object, Object>) stage.apply(p)),
            second -> second.stamp().device())) {
      for (int i = 0; i < input.size(); i++) {
        output.addAll(harness.process(input.get(i)));
        assertThat(harness.sideOutput(Rejects.TAG)).isEmpty();
        if (i % 7 == 6) {
          harness.restart();
        }
      }
      assertThat(harness.stateEntries()).as("state after both files ended").isZero();
    }
    return output;
  }

  private static Harness<Second<Integer>, Second<Integer>> sums(Profile profile) throws Exception {
    return new Harness<>(
        () -> new StageOperator<>(profile, unused -> new Sum()), second -> second.stamp().device());
  }

  private static Second<Integer> second(String device, int value) {
    return Second.of(new Stamp(device, 0, 1, false, 0, 0), value);
  }

  private static final class Sum implements Stage<Integer, Integer>, Stateful {
    private int sum;

    @Override
    public Second<Integer> apply(Second<Integer> second) {
      if (second.value() < 0) {
        throw new ArithmeticException("negative");
      }
      sum += second.value();
      return Second.of(second.stamp(), sum);
    }

    @Override
    public void writeTo(DataOutput out) throws IOException {
      out.writeInt(sum);
    }

    @Override
    public void readFrom(DataInput in) throws IOException {
      sum = in.readInt();
    }
  }
}
