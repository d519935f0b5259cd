package io.wisense.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceSpecTest {
  @ParameterizedTest
  @CsvSource({
    "nights/bed.1.csv, FILE, bed.1",
    "bed.csv.GZ, FILE, bed",
    ".hidden, FILE, .hidden",
    "Süd 1=nights/a=b.csv, FILE, Süd 1",
    "-, STANDARD_INPUT, stdin",
    "bed=-, STANDARD_INPUT, bed",
    "serial:/dev/ttyUSB0, SERIAL, ttyUSB0",
    "bed=serial:COM3, SERIAL, bed",
    "udp://[::1]:5005, UDP, udp://[::1]:5005",
    "mqtt://u:p=w@broker/a=b/#, MQTT, mqtt://broker:1883/a=b/#"
  })
  void aSourceNamesItsDevice(String argument, SourceSpec.Kind kind, String device) {
    assertThat(parse(argument).kind()).isEqualTo(kind);
    assertThat(parse(argument).device()).isEqualTo(device);
  }

  @Test
  void aFileWithAnEqualsSignInItsPathIsAFile(@TempDir Path folder) throws IOException {
    assertThat(parse(Files.createFile(folder.resolve("rate=12.csv")).toString()).device())
        .isEqualTo("rate=12");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "bed=",
        "=a.csv",
        "serial:",
        "udp://host",
        "udp://host:99999",
        "tcp://u:secret@host:1",
        "mqtt://u:secret@host",
        "mqtt://u:secret@host/a#",
        "mqtt://u:secret%@host/a",
        "mqtt://u:secret/x@host/a"
      })
  void malformedSourcesAreRefusedWithoutTheirSecrets(String argument) {
    assertThatThrownBy(() -> parse(argument))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("secret")
        .hasNoCause();
  }

  @Test
  void aPasswordIsNeverPartOfTheText() {
    SourceSpec spec = parse("mqtts://ward:se%2Fcr+et@broker/csi");

    assertThat(spec.options().mqtt().password()).isEqualTo("se/cr+et");
    assertThat(spec.toString()).contains("mqtts://broker:8883/csi").doesNotContain("cr+et");
  }

  @Test
  void twoSourcesOfOneNameAreToldHowToDiffer() {
    assertThatThrownBy(
            () -> SourceSpec.checkDistinct(List.of(parse("mon/a.csv"), parse("tue/a.csv"))))
        .hasMessageContaining("bed-1=mon/a.csv bed-2=tue/a.csv");
    assertThatThrownBy(() -> SourceSpec.checkDistinct(List.of(parse("a=-"), parse("b=-"))))
        .hasMessageContaining("given twice");
  }

  @Test
  void aNameHasAtMost200Characters() {
    assertThat(parse("x".repeat(200) + "=a.csv").device()).hasSize(200);
    assertThatThrownBy(() -> parse("x".repeat(201) + "=a.csv")).hasMessageContaining("1 to 200");
  }

  private static SourceSpec parse(String argument) {
    return SourceSpec.parse(argument, SourceOptions.DEFAULTS);
  }
}
