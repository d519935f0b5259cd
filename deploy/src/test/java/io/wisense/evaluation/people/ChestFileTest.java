package io.wisense.evaluation.people;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wisense.simulator.chests.ChestWaveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChestFileTest {
  @TempDir Path folder;

  /** A minute at 15 breaths a minute, in arbitrary units. */
  private static String rows(double startS, int perS, double size) {
    return IntStream.range(0, 60 * perS)
        .mapToObj(
            k ->
                (startS + (double) k / perS)
                    + ","
                    + (500 + size * Math.sin(Math.PI / 2 * k / perS)))
        .collect(Collectors.joining("\n", "t_s,chest\n", "\n"));
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({"0, 10, 0.001", "1200, 4, 30", "5, 125, -2"})
  void anyUnitPaceAndStartGiveBreathsOfSizeOne(double startS, int perS, double size)
      throws IOException {
    ChestWaveform chest = ChestFile.read(file("belt.csv", rows(startS, perS, size)));

    assertThat(chest.seconds()).isBetween(59, 60);
    assertThat(chest.range(10, 50)).isCloseTo(1, within(0.15));
    assertThat(chest.rateBpm(45)).isEmpty();
  }

  @Test
  void theFirstAnnotatorsMarksGiveTheReference() throws IOException {
    file(
        "belt.breaths.csv",
        IntStream.range(0, 15)
            .mapToObj(i -> (101 + 4 * i) + ",1\n" + (102 + 2 * i) + ",2")
            .collect(Collectors.joining("\n", "t_s,annotator\n", "\n")));

    assertThat(ChestFile.read(file("belt.csv", rows(100, 10, 1))).rateBpm(44).orElseThrow())
        .isCloseTo(15, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,1;100,2;200,1|line 2 must be in seconds",
        "0,1;0.1|line 2 needs seconds and",
        "0,1;0.1,2|10 s to a day",
        "t_s,chest;NaN,1;0.1,2|line 2: 'NaN' is not a number"
      })
  void aFileThatIsNoWaveformIsRefusedWithItsCause(String lines, String cause) throws IOException {
    Path bad = file("bad.csv", lines.replace(';', '\n'));

    assertThatThrownBy(() -> ChestFile.read(bad)).hasMessageContainingAll("bad.csv", cause);
  }

  @Test
  void aFlatLineIsRefused() throws IOException {
    Path flat = file("flat.csv", rows(0, 10, 0));

    assertThatThrownBy(() -> ChestFile.read(flat))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("flat.csv");
  }
}
