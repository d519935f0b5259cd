package io.wisense.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.formats.Firmware;
import io.wisense.formats.Heard;
import io.wisense.formats.Packet;
import io.wisense.sources.SourceSpec;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The expected counts come from a strict reading by another tool. For RuView, it clustered each
 * node's amplitudes and counted the busiest sender.
 */
class RealCapturesTest {
  @ParameterizedTest
  @CsvSource({
    "esp-csi-25col/ht40-below-clean.csv, 150, 0, 150, 166",
    "esp-csi-25col/ht40-negative-timestamps.csv, 150, 0, 150, 166",
    "esp-csi-25col/raw-console-ansi-interleaved.txt, 132, 8, 132, 166",
    "esp-csi-25col/ht20-stbc-384.csv, 116, 0, 116, 163",
    "esp-csi-25col/many-macs-mixed-lengths.csv, 399, 0, 136, 52",
    "esp-csi-25col/sender-sequence-50hz.txt, 55, 0, 55, 166",
    "esp-csi-25col/router-lltf-only.txt, 14, 0, 14, 52",
    "esp-csi-15col/ht40-234.csv, 1, 0, 1, 114",
    "esp-csi-15col/ht40-256-readme.txt, 1, 0, 1, 114",
    "esp32-csi-tool/ht40-above-full-384.csv, 150, 0, 138, 166",
    "esp32-csi-tool/len384-but-128-values.csv, 13, 0, 13, 52",
    "esp32-csi-tool/passive-20mhz-lost-bytes.csv, 299, 1, 299, 51",
    "esp32-csi-tool/stbc-duplicates.csv, 60, 0, 33, 51",
    "ruview/recording.jsonl, 368, 0, 185, 51"
  })
  void everyRecordIsAccountedFor(
      String name, long packets, long rejected, long accepted, int subcarriers) throws IOException {
    Capture capture = Capture.of(sample(name));

    assertThat(
            List.of(
                capture.tally().packets(), capture.tally().rejected(), capture.tally().accepted()))
        .containsExactly(packets, rejected, accepted);
    assertThat(capture.batches())
        .allMatch(
            batch ->
                batch.getValues().remaining() == 2 * subcarriers * batch.getOffsetsUs().size());
  }

  @Test
  void linesThatTheStockReaderRefusedGiveNoPacket() {
    Path file = sample("esp-csi-25col/rejected-lines.txt");

    assertThatThrownBy(() -> Capture.of(file)).hasMessageContaining("99 rejected");
  }

  @Test
  void aKnownPacketHasItsKnownSubcarriers() throws IOException {
    ByteBuffer values =
        Capture.of(sample("esp-csi-25col/ht40-below-clean.csv")).batches().get(0).getValues();

    // L-LTF +6 and +58, then HT-LTF -58, -2, +2 and +58.
    assertThat(
            IntStream.of(0, 51, 52, 108, 109, 165)
                .mapToObj(i -> values.get(2 * i) + " " + values.get(2 * i + 1)))
        .containsExactly("-19 -5", "-21 -11", "11 33", "-4 36", "-35 -5", "-43 -18");
  }

  @Test
  void aRealWrapCostsNothing() throws IOException {
    Capture capture = Capture.of(Prerequisites.realCapture("recordings/walking-2.csv"));

    assertThat(capture.offsetsUs()).hasSize(6438);
    assertThat(capture.lastOffsetUs()).isBetween(59_000_000L, 61_000_000L);
  }

  @ParameterizedTest
  @CsvSource({
    "esp-csi-25col/ht40-below-clean.csv, 'HT40, HT-LTF only'",
    "esp-csi-25col/ht40-negative-timestamps.csv, 'HT40, HT-LTF only'",
    "esp-csi-25col/ht20-stbc-384.csv, HT20 STBC",
    "esp-csi-25col/router-lltf-only.txt, 'L-LTF, with a secondary channel'",
    "esp32-csi-tool/passive-20mhz-lost-bytes.csv, L-LTF",
    "../../recordings/empty-2.csv, 'L-LTF, with a secondary channel'"
  })
  void realBuffersAreRecognisedWithoutTheirFlags(String name, String layout) throws IOException {
    List<Packet> packets = new ArrayList<>();
    CaptureReader reader = CaptureReader.open(SourceSpec.file(sample(name)));
    reader.observe(packets::add);
    Capture.of(reader);

    long recognised =
        packets.stream()
            .map(
                packet ->
                    IntStream.range(0, packet.values().length)
                        .map(i -> packet.values()[i])
                        .toArray())
            .flatMap(values -> Heard.frame(Firmware.ruView(1, values)).packets().stream())
            .filter(packet -> packet.layout().name().equals(layout))
            .count();
    assertThat((double) recognised).isGreaterThan(0.95 * packets.size());
  }

  private static Path sample(String name) {
    return Prerequisites.realCapture("formats/samples/" + name);
  }
}
