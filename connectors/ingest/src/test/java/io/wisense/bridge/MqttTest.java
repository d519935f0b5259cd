package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.formats.Firmware;
import io.wisense.formats.Mac;
import io.wisense.sources.MqttAccess;
import io.wisense.sources.SourceOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MqttTest {
  private static final byte[] SECOND = Capture.text(Capture.lines(0, 1)).getBytes(US_ASCII);

  @TempDir private Path folder;
  private MqttBroker broker;

  @BeforeEach
  void makeBroker() throws IOException {
    broker = new MqttBroker(folder);
  }

  @AfterEach
  void stopBroker() {
    broker.stop();
  }

  @Test
  void eachTopicIsADeviceAlsoAfterTheBrokerRestarts() throws IOException {
    broker.start();
    try (var rig = new Rig("mqtt://ward:s3cr%40t-word@127.0.0.1:" + broker.port + "/csi/#")) {
      broker.publish("csi/1", SECOND);
      broker.publish("other/1", SECOND);
      broker.publish("csi/" + "x".repeat(200), Firmware.legacy(1).getBytes(US_ASCII));
      broker.publish("csi/2", Firmware.ruView(4, Firmware.buffer(128, Firmware.LEGACY)));
      rig.awaitPackets(51);
      rig.awaitNotice("unusable device name");
      broker.stop();
      rig.awaitNotice("connection lost");
      broker.start();
      rig.awaitNotice("connected");
      broker.publish("csi/3", SECOND);
      rig.awaitPackets(101);

      assertThat(rig.stop())
          .containsOnly(entry("csi/1", 50), entry("csi/2", 1), entry("csi/3", 50));
      assertThat(rig.notices + " " + rig.bridge.summary()).doesNotContain("s3cr");
    }
  }

  @Test
  void aBrokerThatIsAwayOrRefusesIsExplainedWithoutThePassword() throws IOException {
    String source = "mqtt://ward:wrong-word@127.0.0.1:" + broker.port + "/csi";
    assertThatThrownBy(() -> new Rig(source))
        .hasMessageContaining("cannot connect")
        .hasMessageNotContaining("wrong-word");

    broker.start();
    assertThatThrownBy(() -> new Rig(source))
        .hasMessageContaining("refused the login")
        .hasMessageNotContaining("wrong-word");
  }

  @Test
  void aPasswordThatIsRevokedLaterIsNamedOnce() throws IOException {
    broker.start();
    try (var rig = new Rig("mqtt://ward:s3cr%40t-word@127.0.0.1:" + broker.port + "/csi")) {
      broker.stop();
      broker.revoked = true;
      broker.start();
      Rig.until(() -> broker.logins.get() >= 4);
      broker.revoked = false;
      rig.awaitNotice("connected");

      assertThat(rig.notices).filteredOn(line -> line.contains("refused the login")).hasSize(1);
    }
  }

  /** The tests' own list of hosts has the name. */
  @Test
  void aHostNameMayHaveAnUnderscoreButNotUnderTls() throws IOException {
    broker.start();
    try (var rig = new Rig("bed=mqtt://ward:s3cr%40t-word@mqtt_broker:" + broker.port + "/csi")) {
      broker.publish("csi", SECOND);
      rig.awaitPackets(50);

      assertThat(rig.stop()).containsOnly(entry("bed", 50));
    }
    assertThatThrownBy(() -> new Rig("mqtt://not_listed/csi")).hasMessageContaining("no such host");
    assertThatThrownBy(() -> secured("mqtt_broker", "")).hasMessageContaining("TLS cannot check");
  }

  @Test
  void tlsNeedsATrustedCertificateForTheRightHost() throws Exception {
    String authority = broker.secure().toString();
    broker.start();

    assertThatThrownBy(() -> secured("127.0.0.1", "")).hasMessageContaining("TLS failed");
    assertThatThrownBy(() -> secured("localhost", authority)).hasMessageContaining("TLS failed");
    try (Rig rig = secured("127.0.0.1", authority)) {
      broker.publish("csi", SECOND);
      rig.awaitPackets(50);

      assertThat(rig.stop()).containsOnly(entry("bed", 50));
    }
  }

  private Rig secured(String host, String caFile) throws IOException {
    var access = new MqttAccess(MqttBroker.USER, MqttBroker.PASSWORD, caFile);
    return new Rig(
        BridgeSettings.DEFAULTS,
        new SourceOptions(1, Mac.NONE, false, List.of(), Map.of(), access),
        "bed=mqtts://" + host + ":" + broker.port + "/csi");
  }
}
