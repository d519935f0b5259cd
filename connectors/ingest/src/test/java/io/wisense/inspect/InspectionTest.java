package io.wisense.inspect;

import static io.wisense.formats.Firmware.buffer;
import static io.wisense.formats.Firmware.radio;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.formats.Firmware;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectionTest {
  @TempDir private Path folder;

  @Test
  void aSoundCaptureNeedsNoAdvice() throws IOException {
    assertThat(inspect(20_000, InspectionTest::noisy))
        .containsEntry("format", "esp-csi-25col")
        .containsEntry("packets", 2000L)
        .containsEntry("subcarriers", 52)
        .containsEntry("packets_per_s", 50.0)
        .containsEntry("rssi_dbm", -57.0)
        .containsEntry("advice", List.of());
  }

  @Test
  void packetsIncludeStrangersAndRepeatsButNotDamage() throws IOException {
    Map<String, Object> fields =
        inspect(
            20_000,
            us -> {
              if (us >= 10e6 && us < 12e6) {
                return us == 11e6 ? "CSI_DATA,7,1a" : "";
              }
              return Firmware.legacy(us)
                  + (us % 1_000_000 == 0
                      ? "\n"
                          + Firmware.legacy(us)
                          + "\n"
                          + Firmware.legacy(Firmware.STRANGER, us + 1)
                      : "");
            });

    assertThat(fields)
        .containsEntry("packets", 1900L + 38 + 38)
        .containsEntry("repeats", 38L)
        .containsEntry("gaps", 1L)
        .containsEntry("longest_gap_s", 2.02)
        .containsEntry("transmitter", Firmware.SENDER)
        .containsEntry("transmitters", Map.of(Firmware.SENDER, 1938L, Firmware.STRANGER, 38L))
        .containsEntry("rejected_by_reason", Map.of("cut_short", 1L));
  }

  @Test
  void aFullSerialLinkIsRecognised() throws IOException {
    long lineUs = (Firmware.ht40(1_000_000).length() + 2) * 10_000_000L / 921_600;

    assertThat(inspect(lineUs, Firmware::ht40).get("advice").toString())
        .contains("The serial link looks full: 921600 baud", "HT40", "cannot carry 120");
  }

  @Test
  void clippingAndNoiseInTheGuardSlotsAreWarnedOf() throws IOException {
    int[] loud = IntStream.range(0, 128).map(i -> 127).toArray();
    Map<String, Object> fields =
        inspect(
            20_000,
            us ->
                us % 200_000 == 0
                    ? Firmware.espCsi(Firmware.SENDER, radio(2, 0, 0, 0, us), loud)
                    : Firmware.legacy(us));

    assertThat(fields).containsEntry("clipped_percent", 10.0).containsEntry("noisy_packets", 200L);
    assertThat(fields.get("advice").toString()).contains("clipped", "guard slots");
  }

  @Test
  void theOptionThatGivesTheHtLtfIsNamed() throws IOException {
    Map<String, Object> fields =
        inspect(
            20_000,
            us ->
                Firmware.csiTool(
                    radio(1, 1, 1, 0, us), 384, buffer(128, Firmware.LEGACY_SECONDARY)));

    assertThat(fields.get("advice").toString()).contains("SHOULD_COLLECT_ONLY_LLTF");
  }

  @Test
  void theRateLeavesOutTheBreakBetweenTwoRecordings() throws IOException {
    assertThat(inspect(20_000, us -> Firmware.legacy(us < 20e6 ? us : us + 600_000_000)))
        .containsEntry("packets_per_s", 50.0)
        .containsEntry("longest_gap_s", 600.02);
  }

  @Test
  void frozenAndZeroValuesAreFirmwareFaults() throws IOException {
    assertThat(inspect(20_000, Firmware::legacy).get("advice").toString())
        .contains("Every packet has the same values", "firmware fault");
    assertThat(
            inspect(
                    20_000,
                    us -> Firmware.espCsi(Firmware.SENDER, radio(2, 0, 0, 0, us), new int[128]))
                .get("advice")
                .toString())
        .contains("All values are zero")
        .doesNotContain("another channel");
  }

  @Test
  void fewPacketsAreWarnedOf() throws IOException {
    assertThat(inspect(100_000, InspectionTest::noisy).get("advice").toString())
        .contains("10.0 packets a second are few");
  }

  private static String noisy(long us) {
    int[] values = buffer(128, Firmware.LEGACY_SECONDARY);
    values[20] += (int) (us / 20_000 % 3);
    return Firmware.espCsi(Firmware.SENDER, radio(2, 0, 0, 0, us), values);
  }

  /** Inspects 40 s of lines. */
  private Map<String, Object> inspect(long stepUs, LongFunction<String> line) throws IOException {
    List<String> lines =
        LongStream.iterate(0, us -> us < 40_000_000, us -> us + stepUs).mapToObj(line).toList();
    return Inspection.of(SourceSpec.file(Files.write(folder.resolve("bed.csv"), lines))).fields();
  }
}
