package io.wisense.bridge.reading;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.bridge.health.SourceCounts;
import io.wisense.bridge.naming.DeviceRegistry;
import io.wisense.bridge.naming.SenderNames;
import io.wisense.formats.Mac;
import io.wisense.formats.RecordingName;
import io.wisense.sources.MqttAccess;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SenderNamesTest {
  private static final long SECOND_US = 1_000_000;

  private final SenderNames udp =
      senders("udp://127.0.0.1:5005", Map.of("node-2", "bed-2", "10.0.0.9", "bed-9"));

  @Test
  void namesComeFromTheListThenTheNodeThenTheAddress() {
    assertThat(udp.deviceOf("10.0.0.2", 1, "node-2", 0)).isEqualTo("bed-2");
    assertThat(udp.deviceOf("10.0.0.9", 1, "node-1", 0)).isEqualTo("bed-9");
    assertThat(udp.deviceOf("10.0.0.3", 1, "node-3", 0)).isEqualTo("node-3");
    assertThat(udp.deviceOf("10.0.0.4", 1, "", 0)).isEqualTo("10.0.0.4");
  }

  @Test
  void aRebootedBoardKeepsItsName() {
    udp.deviceOf("10.0.0.4", 1000, "node-1", 0);

    assertThat(udp.deviceOf("10.0.0.4", 2000, "node-1", SECOND_US)).isEqualTo("node-1");
    assertThat(udp.deviceOf("10.0.0.5", 3000, "node-1", 20 * SECOND_US)).isEqualTo("node-1");
  }

  @Test
  void twoBoardsWithOneNodeIdStayApartEvenWhenOneFallsSilent() {
    udp.deviceOf("10.0.0.4", 1, "node-1", 0);

    assertThat(udp.deviceOf("10.0.0.5", 1, "node-1", 1)).isEqualTo("node-1@10.0.0.5");
    udp.deviceOf("10.0.0.4", 1, "node-1", 2);
    assertThat(udp.deviceOf("10.0.0.5", 1, "node-1", 60 * SECOND_US)).isEqualTo("node-1@10.0.0.5");
  }

  @Test
  void twoBoardsBehindOneAddressArePartedOnceBothAreHeard() {
    udp.deviceOf("10.0.0.4", 1000, "", 0);
    udp.deviceOf("10.0.0.4", 2000, "", 1);

    assertThat(udp.deviceOf("10.0.0.4", 1000, "", 2)).isEqualTo("10.0.0.4");
    assertThat(udp.deviceOf("10.0.0.4", 2000, "", 3)).isEqualTo("10.0.0.4@10.0.0.4:2000");
  }

  @Test
  void aGivenNameGoesToOneSenderOrPrefixesWildcardTopics() {
    SenderNames named = senders("bed=udp://127.0.0.1:5005", Map.of());

    assertThat(named.deviceOf("10.0.0.4", 1, "node-1", 0)).isEqualTo("bed");
    assertThat(named.deviceOf("10.0.0.4", 1, "node-2", 0)).isEqualTo("bed@node-2");
    assertThat(senders("bed=mqtt://127.0.0.1/csi", Map.of()).deviceOf("csi", 0, "", 0))
        .isEqualTo("bed");
    assertThat(senders("east=mqtt://127.0.0.1/csi/+", Map.of()).deviceOf("csi/1", 0, "", 0))
        .isEqualTo("east/csi/1");
  }

  @Test
  void aSilentDeviceGivesUpItsPlace() {
    var roster = new DeviceRegistry(1);
    var devices =
        new SeriesByDevice(
            SourceSpec.parse("udp://127.0.0.1:5005", SourceOptions.DEFAULTS),
            roster,
            new SourceCounts(),
            batch -> {},
            notice -> {});
    devices.findOrStart("node-1");
    assertThat(devices.findOrStart("node-2")).isNull();

    devices.idle(601 * SECOND_US, forgotten -> {});

    assertThat(devices.findOrStart("node-2")).isNotNull();
  }

  @Test
  void noTopicLeadsOutOfTheRecordingFolder() {
    assertThat(RecordingName.of("../ward/1")).isEqualTo("%2E.%2Fward%2F1.wisense");
    assertThat(RecordingName.of("床".repeat(200)))
        .hasSizeLessThan(256)
        .isNotEqualTo(RecordingName.of("床".repeat(199)));
  }

  @Test
  void aBoardThatReturnsAtOnceOnANewAddressGetsItsNameBack() {
    udp.deviceOf("10.0.0.4", 1, "node-1", 0);

    assertThat(udp.deviceOf("10.0.0.5", 1, "node-1", 3 * SECOND_US)).isEqualTo("node-1@10.0.0.5");
    assertThat(udp.deviceOf("10.0.0.5", 1, "node-1", 6 * SECOND_US)).isEqualTo("node-1");
  }

  private static SenderNames senders(String source, Map<String, String> names) {
    return new SenderNames(
        SourceSpec.parse(
            source, new SourceOptions(1, Mac.NONE, false, List.of(), names, MqttAccess.ANONYMOUS)),
        new DeviceRegistry(10));
  }
}
