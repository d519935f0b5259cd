package io.wisense.signal.framing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.notices.Notices;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Profile;
import io.wisense.signal.RoomNotice;
import io.wisense.signal.Signals;
import io.wisense.signal.framing.UnusableBatchException.Reason;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramingTest {
  private final List<CsiBatch> batches =
      Signals.batches(Scene.of(1, 0, Episode.breathing(15, 20)).withLink(20, false));

  private static List<String> outline(List<CsiBatch> batches) {
    return Signals.frames(batches).stream()
        .map(
            second ->
                second.isEnd() ? "end" : second.stamp().endS() + ":" + second.stamp().packets())
        .toList();
  }

  @Test
  void eachSecondClosesWithItsOwnBatchAndTheEndFollowsTheLast() {
    assertThat(outline(batches.subList(0, 1)))
        .containsExactly("1:" + batches.get(0).getOffsetsUs().size());
    assertThat(outline(batches)).hasSize(21).endsWith("end");
  }

  @Test
  void batchesOfOnePacketGiveTheSameFrames() {
    var singles = new ArrayList<CsiBatch>();
    for (CsiBatch batch : batches) {
      for (int p = 0; p < batch.getOffsetsUs().size(); p++) {
        singles.add(
            CsiBatch.newBuilder(batch)
                .setSequence(singles.size())
                .setLast(false)
                .setCompleteUntilUs(0)
                .setOffsetsUs(batch.getOffsetsUs().subList(p, p + 1))
                .setValues(batch.getValues().slice(104 * p, 104).asReadOnlyBuffer())
                .build());
      }
    }
    singles.get(singles.size() - 1).setLast(true);

    assertThat(Signals.results(Profile.DEFAULT, singles))
        .extracting(Respiration::getSsnrDb)
        .isEqualTo(
            Signals.results(Profile.DEFAULT, batches).stream()
                .map(Respiration::getSsnrDb)
                .toList());
  }

  @Test
  void repeatedAndLateBatchesChangeNothingEvenAfterTheEnd() {
    var messy = new ArrayList<>(batches);
    messy.add(15, batches.get(2));
    messy.add(6, batches.get(5));
    messy.addAll(batches.subList(17, 20));

    assertThat(outline(messy)).isEqualTo(outline(batches));
  }

  @Test
  void aLaterReadingOfTheSameRecordingIsNoRepeat() {
    var twice = new ArrayList<>(batches);
    batches.forEach(
        batch ->
            twice.add(
                CsiBatch.newBuilder(batch)
                    .setReceivedAt(batch.getReceivedAt().plusSeconds(3600))
                    .build()));

    assertThat(outline(twice).subList(21, 42)).isEqualTo(outline(batches));
  }

  @ParameterizedTest
  @CsvSource({"0, 6", "8, 12", "-60,"})
  void aNoticeReachesOnlyTheSecondInWhichItWasSaid(int laterS, Long expectedS) {
    var withNotice = new ArrayList<>(batches);
    withNotice.add(
        5, Notices.of("bed", "EMPTY_ROOM", batches.get(5).getReceivedAt().plusSeconds(laterS)));

    assertThat(outline(withNotice)).isEqualTo(outline(batches));
    assertThat(Signals.frames(withNotice))
        .filteredOn(frame -> frame.stamp().notice() == RoomNotice.EMPTY_ROOM)
        .extracting(frame -> frame.stamp().endS())
        .isEqualTo(Stream.ofNullable(expectedS).toList());
  }

  @Test
  void aSeriesGoesOnAfterAnotherHasComeAndGoneUnderItsName() {
    CsiBatch visitor =
        CsiBatch.newBuilder(batches.get(0))
            .setOrigin(Instant.ofEpochSecond(99))
            .setLast(true)
            .build();
    batches.add(5, visitor);

    assertThat(outline(batches)).hasSize(23).anyMatch(line -> line.startsWith("6:"));
  }

  @Test
  void anotherSegmentIsAnotherLink() {
    batches.get(2).setSegment(1);

    List<Long> links =
        Signals.frames(batches.subList(0, 3)).stream().map(frame -> frame.value().link()).toList();

    assertThat(links.get(1)).isEqualTo(links.get(0)).isNotEqualTo(links.get(2));
  }

  @Test
  void oneBatchAYearAheadDoesNotMakeTheRestLate() {
    long yearUs = Duration.ofDays(365).toSeconds() * 1_000_000;
    CsiBatch wild = batches.get(5);
    wild.setOffsetsUs(wild.getOffsetsUs().stream().map(offsetUs -> offsetUs + yearUs).toList());
    wild.setCompleteUntilUs(wild.getCompleteUntilUs() + yearUs);

    assertThat(outline(batches)).hasSize(21).anyMatch(line -> line.startsWith("7:"));
  }

  @Test
  void aLongGapHasAResultForEachSecondInAFileButNotLive() {
    batches.subList(5, 15).clear();
    assertThat(outline(batches)).hasSize(21).contains("6:0", "15:0");

    batches.forEach(batch -> batch.setReplay(false));
    assertThat(outline(batches)).hasSize(11).doesNotContain("6:0");
  }

  @Test
  void absurdBatchesAreRefusedByCause() {
    assertRefused(batch -> batch.setBytesPerValue(2), Reason.BAD_VALUES);
    assertRefused(batch -> batch.setBlocks(List.of()), Reason.BAD_LAYOUT);
    assertRefused(
        batch -> batch.getBlocks().get(0).setSpacingHz(Integer.MAX_VALUE), Reason.BAD_LAYOUT);
    assertRefused(batch -> Collections.reverse(batch.getOffsetsUs()), Reason.BAD_TIME);
    assertRefused(batch -> batch.setCompleteUntilUs(Long.MAX_VALUE), Reason.BAD_TIME);
    assertRefused(
        batch -> {
          // Ten minutes apart, which would make 3 million empty seconds.
          batch.setOffsetsUs(LongStream.range(0, 5000).map(i -> i * 600_000_000).boxed().toList());
          batch.setValues(ByteBuffer.allocate(5000 * 104));
        },
        Reason.BAD_TIME);
    assertRefused(
        batch -> {
          batch.setOffsetsUs(LongStream.range(0, 2001).boxed().toList());
          batch.setValues(ByteBuffer.allocate(2001 * 104));
        },
        Reason.TOO_MANY_PACKETS);
  }

  private void assertRefused(Consumer<CsiBatch> damage, Reason reason) {
    CsiBatch batch = CsiBatch.newBuilder(batches.get(0)).build();
    damage.accept(batch);

    assertThatThrownBy(() -> new Framing().accept(batch, frame -> {}))
        .isInstanceOfSatisfying(
            UnusableBatchException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }
}
