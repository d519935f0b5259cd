package io.wisense.signal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.wisense.batches.CsiBatches;
import io.wisense.notices.Notices;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.reduced.CleanedSecond;
import io.wisense.signal.Profile;
import io.wisense.signal.Signals;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.signal.framing.UnusableBatchException.Reason;
import io.wisense.simulator.Activity;
import io.wisense.simulator.DemoWard;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import io.wisense.simulator.paths.Machine;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchReducerTest {
  private static final WireCodec<CsiBatch> CODEC = new WireCodec<>(CsiBatch.class);

  private static Scene sleeper(int seconds) {
    return Scene.of(3, 5, Episode.breathing(15, seconds)).withLink(50, false);
  }

  /** As the job gets them. */
  private static List<CsiBatch> reduced(List<CsiBatch> raw) {
    return raw.stream()
        .map(new BatchReducer())
        .map(batch -> assertDoesNotThrow(() -> CODEC.decode(CsiBatches.encode(batch))))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The results from reduced batches, which must be those from the raw ones. */
  private static List<Respiration> sameResults(List<CsiBatch> raw) {
    List<CsiBatch> reduced = reduced(raw);
    assertThat(reduced).allMatch(batch -> !batch.getValues().hasRemaining());
    List<Respiration> results = Signals.results(Profile.DEFAULT, reduced);
    assertThat(results).isEqualTo(Signals.results(Profile.DEFAULT, raw));
    return results;
  }

  @Test
  void breathingMotionAndAStopAreTheSameAsFromRawPackets() {
    Scene scene =
        Scene.of(
            1,
            5,
            Episode.breathing(15, 25),
            Episode.of(Activity.TURNING, 6),
            Episode.breathing(18, 40),
            Episode.of(Activity.PAUSE, 20));

    assertThat(sameResults(Signals.batches(scene)))
        .anyMatch(result -> result.getState() == State.BREATHING)
        .anyMatch(result -> result.getState() == State.MOTION)
        .anyMatch(result -> result.getChestStillS() != null && result.getChestStillS() > 10);
  }

  @Test
  void fanIsLearntAndTheSleeperIsFoundBehindIt() {
    Scene scene = Scene.of(2, 5, Episode.breathing(15, 80)).with(new Machine(Machine.Kind.FAN, 0));

    List<Respiration> results = sameResults(Signals.batches(scene));

    assertThat(results.get(20).getState()).isEqualTo(State.MOTION);
    assertThat(results.get(79).getRateBpm()).isCloseTo(15, within(1.5));
  }

  @Test
  void secondPersonKeepsTheirRate() {
    Scene scene = DemoWard.scenes().get("bed-12-shared");
    List<CsiBatch> raw = new ArrayList<>();
    new SimulatedBatches("bed", scene, Instant.EPOCH, 80).forEachRemaining(raw::add);

    assertThat(sameResults(raw)).anyMatch(result -> result.getSecondRateBpm() != null);
  }

  @Test
  void installersNoticeReachesTheSameSecond() {
    Scene scene =
        Scene.of(5, 5, Episode.of(Activity.EMPTY, 70)).with(new Machine(Machine.Kind.SWEEP, 0));
    List<CsiBatch> raw = Signals.batches(scene.withLink(50, false));
    List<CsiBatch> reduced = reduced(raw);
    CsiBatch notice = Notices.of("bed", "EMPTY_ROOM", raw.get(35).getReceivedAt());
    raw.add(35, notice);
    reduced.add(35, notice);

    List<Respiration> results = Signals.results(Profile.DEFAULT, reduced);

    assertThat(results).isEqualTo(Signals.results(Profile.DEFAULT, raw));
    assertThat(results.get(69).getOccupancy()).isEqualTo("ABSENT");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void gapsRebootsAndFrozenSecondsGiveTheSameStates(boolean replay) {
    List<CsiBatch> raw = Signals.batches(sleeper(60));
    raw.forEach(batch -> batch.setReplay(replay));
    Arrays.fill(raw.get(15).getValues().array(), (byte) 7);
    raw.subList(45, 60).forEach(batch -> batch.setSegment(1));
    raw.get(44).setCompleteUntilUs(44_999_999);
    raw.subList(30, 40).clear();
    raw.subList(20, 22).clear();

    assertThat(sameResults(raw))
        .filteredOn(result -> result.getState() == State.POOR_SIGNAL)
        .hasSize(replay ? 13 : 3);
  }

  @ParameterizedTest
  @CsvSource({"10, 14", "40, 15"})
  void lastFrameOfAFileCountsOnlyIfItIsHalfFull(int packets, int results) {
    List<CsiBatch> raw = Signals.batches(sleeper(15));
    CsiBatch last = raw.get(14);
    last.setOffsetsUs(last.getOffsetsUs().subList(0, packets));
    last.getValues().limit(packets * 104);
    raw.subList(12, 14).clear();

    assertThat(sameResults(raw)).hasSize(results);
  }

  @Test
  void repeatedAndLateBatchesChangeNothing() {
    List<CsiBatch> reduced = reduced(Signals.batches(sleeper(20)));
    List<CsiBatch> noisy = new ArrayList<>();
    for (int i = 0; i < reduced.size(); i++) {
      noisy.addAll(List.of(reduced.get(i), reduced.get(i), reduced.get(i / 2)));
    }

    assertThat(Signals.results(Profile.DEFAULT, noisy))
        .isEqualTo(Signals.results(Profile.DEFAULT, reduced));
  }

  @Test
  void deviceThatChangesBetweenRawAndReducedWarmsUpAndMissesNoSecond() {
    List<CsiBatch> batches = Signals.batches(sleeper(90));
    List<CsiBatch> middle = batches.subList(30, 60);
    Collections.copy(middle, reduced(middle));

    List<Respiration> results = Signals.results(Profile.DEFAULT, batches);

    assertThat(results).hasSize(90);
    for (int change : List.of(30, 60)) {
      assertThat(results.get(change).getState()).isEqualTo(State.WARMING_UP);
      assertThat(results.get(change + 29).getRateBpm()).isCloseTo(15, within(1.5));
    }
  }

  @Test
  void secondOfTheWidestLayoutLeavesRoomForKafkaWithin1200Bytes() {
    List<CsiBatch> raw = Signals.batches(Scene.of(1, 5, Episode.breathing(15, 2)));

    assertThat(reduced(raw))
        .allSatisfy(batch -> assertThat(CsiBatches.encode(batch)).hasSizeBetween(800, 1_050));
  }

  @Test
  void batchThatCannotBeCleanedStaysRawForTheJobToReject() {
    CsiBatch raw = Signals.batches(sleeper(1)).get(0);
    raw.setBytesPerValue(3);

    assertThat(new BatchReducer().apply(raw)).isSameAs(raw);
  }

  @Test
  void paperProfileRefusesAndNamesTheCure() {
    CsiBatch batch = reduced(Signals.batches(sleeper(1))).get(0);

    assertThatExceptionOfType(UnusableBatchException.class)
        .isThrownBy(() -> new Chain(Profile.PAPER).accept(batch, result -> {}))
        .withMessageContaining("without --reduce")
        .matches(refusal -> refusal.reason() == Reason.NEEDS_RAW);
  }

  static Stream<Arguments> damage() {
    return Stream.of(
        toBatch("version 2", Reason.UNKNOWN_VERSION, batch -> batch.getReduction().setVersion(2)),
        toBatch("packets as well", Reason.BAD_VALUES, batch -> batch.setOffsetsUs(List.of(5L))),
        toBatch("no packets", Reason.BAD_VALUES, batch -> batch.getReduction().setPackets(-1)),
        toSecond("start_s", Reason.BAD_TIME, second -> second.setStartS(Long.MAX_VALUE)),
        toSecond("start_s", Reason.BAD_TIME, second -> second.setStartS(-1)),
        toSecond("2000 packets", Reason.TOO_MANY_PACKETS, second -> second.setReceived(2001)),
        toSecond("usable", Reason.BAD_VALUES, second -> second.setUsable(999)),
        toSecond("rows", Reason.BAD_VALUES, second -> second.getSamples().limit(81)),
        toSecond("rows", Reason.BAD_VALUES, second -> second.setSamples(ByteBuffer.allocate(880))),
        toSecond("no number", Reason.BAD_VALUES, second -> second.getSamples().putInt(8, -1)),
        toSecond("80 bytes", Reason.BAD_VALUES, second -> second.getWeights().limit(72)),
        toSecond("a weight", Reason.BAD_VALUES, second -> second.getWeights().putLong(8, -1)),
        toSecond(
            "measured", Reason.BAD_VALUES, second -> second.setWeights(ByteBuffer.allocate(80))),
        toSecond("no power", Reason.BAD_VALUES, second -> second.setScatter(Double.NaN)));
  }

  private static Arguments toBatch(String words, Reason reason, Consumer<CsiBatch> damage) {
    return Arguments.of(words, reason, damage);
  }

  private static Arguments toSecond(String words, Reason reason, Consumer<CleanedSecond> damage) {
    return toBatch(words, reason, batch -> damage.accept(batch.getReduction().getSeconds().get(0)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("damage")
  void damagedBatchIsRefusedAndTheSeriesGoesOn(
      String words, Reason reason, Consumer<CsiBatch> damage) throws UnusableBatchException {
    List<CsiBatch> batches = reduced(Signals.batches(sleeper(3)));
    damage.accept(batches.get(1));
    var chain = new Chain(Profile.DEFAULT);
    List<Respiration> results = new ArrayList<>();

    chain.accept(batches.get(0), results::add);
    assertThatExceptionOfType(UnusableBatchException.class)
        .isThrownBy(() -> chain.accept(batches.get(1), results::add))
        .withMessageContaining(words)
        .matches(refusal -> refusal.reason() == reason);
    chain.accept(batches.get(2), results::add);

    assertThat(results)
        .extracting(Respiration::getState)
        .containsExactly(State.WARMING_UP, State.POOR_SIGNAL, State.WARMING_UP);
  }
}
