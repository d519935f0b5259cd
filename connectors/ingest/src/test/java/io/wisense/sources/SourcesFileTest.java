package io.wisense.sources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesFileTest {
  private static final String WARD =
      """
      sources:
        - name: 007
          source: serial:/dev/ttyUSB0
          baud: 2000000
          transmitter: 10:20:30:40:50:59
        - source: udp://127.0.0.1:5005
          allow: [10.0.4.0/24]
          names: {node-1: Süd}
        - source: mqtts://broker/ward/#
          username: wisense
          password-file: password.txt
        - bed-9=night.csv
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void eachSourceHasItsOwnOptions(String encoding) throws IOException {
    Files.writeString(folder.resolve("password.txt"), "open sesame\r\n");
    List<SourceSpec> specs = read(("\uFEFF" + WARD.replace("\n", "\r\n")).getBytes(encoding));

    assertThat(specs.get(0).device()).isEqualTo("007");
    assertThat(specs.get(0).options().transmitter()).isEqualTo(0x102030405059L);
    assertThat(specs).extracting(spec -> spec.options().baud()).startsWith(2_000_000, 921_600);
    assertThat(specs.get(1).options().allowed()).containsExactly("10.0.4.0/24");
    assertThat(specs.get(1).options().names()).isEqualTo(Map.of("node-1", "Süd"));
    assertThat(specs.get(2).options().mqtt())
        .isEqualTo(new MqttAccess("wisense", "open sesame", ""));
    assertThat(specs.get(3).label()).isEqualTo(folder.resolve("night.csv").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {source: a.csv, baudrate: 1}                 | line 2: unknown key 'baudrate'
      {source: a.csv, password: secret}            | line 2: unknown key 'password'
      {source: a.csv, packet-rate: 0}              | line 2: '0' is not a packet rate
      {source: a.csv, time-unit: days}             | line 2: 'days' is not a unit of time
      {source: a.csv, baud: fast}                  | line 2: 'fast' is not a baud rate
      {source: a.csv, source: b.csv}               | line 2: 'source' is given twice
      {source: a.csv, allow: example}              | line 2: 'example' is not an allowed sender
      {source: a.csv, names: {a: bed, b: bed}}     | line 2: two senders are named 'bed'
      {name: bed}                                  | line 2: the entry needs a 'source'
      source: mqtt://u:secret@host/a: b            | line 2: not YAML
      """)
  void aMistakeIsShownWithItsLine(String entry, String message) {
    assertThatThrownBy(() -> read(("sources:\n  - " + entry).getBytes(UTF_8)))
        .hasMessageContaining("ward.yaml, " + message)
        .hasMessageNotContaining("secret");
  }

  @Test
  void aWesternCodePageIsReadAndNoOtherIsGuessed() throws IOException {
    assertThat(read("sources: [Süd=a.csv]".getBytes(ISO_8859_1)).get(0).name()).isEqualTo("Süd");
    assertThatThrownBy(() -> read("sources: [Палата=a.csv]".getBytes("windows-1251")))
        .hasMessageContaining("Save it as UTF-8");
  }

  private List<SourceSpec> read(byte[] text) throws IOException {
    return SourcesFile.read(Files.write(folder.resolve("ward.yaml"), text), SourceOptions.DEFAULTS);
  }
}
