package io.wisense.bridge;

import static io.wisense.bridge.Capture.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.bridge.batching.DeviceSeries;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.formats.Firmware;
import io.wisense.formats.Heard;
import io.wisense.formats.Mac;
import io.wisense.formats.Reason;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.WireCodec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchesTest {
  private final SourceCounts tally = new SourceCounts();
  private final List<CsiBatch> sent = new ArrayList<>();
  private final DeviceSeries live =
      new DeviceSeries("bed", false, Mac.NONE, tally, warning -> {}, sent::add);

  @Test
  void aFileGivesABatchPerSecondAndEndsItsSeries() {
    List<CsiBatch> batches = Capture.of(lines(7.3, 9.8)).batches();

    assertThat(batches).extracting(CsiBatch::getSequence).containsExactly(0L, 1L, 2L);
    assertThat(batches)
        .extracting(batch -> batch.getOffsetsUs().get(0))
        .containsExactly(0L, 1_000_000L, 2_000_000L);
    assertThat(batches).extracting(CsiBatch::getCompleteUntilUs).startsWith(1_000_000L, 2_000_000L);
    assertThat(batches).extracting(CsiBatch::getLast).containsExactly(false, false, true);
    assertThat(batches)
        .allMatch(CsiBatch::getReplay)
        .allMatch(batch -> batch.getOrigin().getNano() == 0);
  }

  @Test
  void valuesAreRealThenImaginaryByAscendingSubcarrier() {
    CsiBatch batch = Capture.of(List.of(Firmware.ht40(1))).batches().get(0);
    byte[] values = batch.getValues().array();

    assertThat(values).hasSize(2 * 166).startsWith(46, -30).endsWith(42, -45);
    assertThat(Arrays.copyOfRange(values, 104, 106))
        .as("slot 134, k = -58")
        .containsExactly(46, -46);
    assertThat(batch.getRssiDbm().array()).containsExactly(-57);
    assertThat(batch.getMcs().array()).containsExactly(128 + 3);
  }

  @Test
  void oneWideValueMakesItsBatchSixteenBit() {
    List<String> lines = lines(0, 2);
    lines.set(50, lines.get(50).replaceFirst("-30,46", "-300,128"));
    List<CsiBatch> batches = Capture.of(lines).batches();

    assertThat(batches).extracting(CsiBatch::getBytesPerValue).containsExactly(1, 2);
    assertThat(batches.get(1).getValues().array())
        .hasSize(50 * 52 * 4)
        .startsWith(0x80, 0x00, 0xd4, 0xfe);
  }

  @Test
  void aFloodOfTheWidestPacketsStaysBelowKafkasLimitAndCoversTheSecond() {
    int[] values = IntStream.range(0, 612).map(i -> 1000).toArray();
    Capture capture =
        Capture.of(
            IntStream.range(0, 2000)
                .mapToObj(
                    i ->
                        Firmware.espCsi(
                            Firmware.SENDER, Firmware.radio(1, 1, 1, 1, 500L * i), values))
                .toList());

    assertThat(new WireCodec<>(CsiBatch.class).encode(capture.batches().get(0)))
        .hasSizeLessThan(1_000_000);
    assertThat(capture.lastOffsetUs()).isGreaterThan(900_000);
    assertThat(capture.tally().accepted() + capture.tally().count(Reason.TOO_FAST)).isEqualTo(2000);
  }

  @Test
  void jitterDoesNotCloseALiveSecondButSilenceDoes() {
    feed(0, 1.5);
    live.idle(900_000);
    feed(1.5, 1.8);
    assertThat(sent).hasSize(1);

    live.idle(1_600_000);
    feed(1.8, 1.82);

    assertThat(sent)
        .extracting(CsiBatch::getCompleteUntilUs)
        .containsExactly(1_000_000L, 2_000_000L);
    assertThat(sent.get(1).getOffsetsUs()).hasSize(40);
    assertThat(tally.count(Reason.LATE)).isOne();
  }

  @Test
  void aLiveSeriesKeepsItsMillisecondsAndNeverEnds() {
    feed(0.123, 1.5);
    live.finish();

    assertThat(sent).hasSize(2).noneMatch(CsiBatch::getLast).noneMatch(CsiBatch::getReplay);
    assertThat(sent.get(0).getOrigin()).isEqualTo(Instant.ofEpochMilli(123));
  }

  @Test
  void burstsLoseNothingAndASteadySourceGetsItsShortWaitBack() {
    feed(0, 0.8);
    for (int second = 0; second < 20; second++) {
      for (int tick = 0; tick < 10; tick++) {
        live.idle(100_000);
      }
      feed(second + 0.8, second + 1.8);
    }
    for (int tenth = 208; tenth < 608; tenth++) {
      live.idle(100_000);
      feed(tenth / 10.0, (tenth + 1) / 10.0);
    }
    live.idle(800_000);

    assertThat(tally.count(Reason.LATE)).isZero();
    assertThat(sent).hasSize(61);
  }

  private void feed(double fromS, double toS) {
    lines(fromS, toS).stream()
        .map(line -> Heard.line(line).packet())
        .forEach(packet -> live.add(packet.receivedAt(packet.clockUs())));
  }
}
