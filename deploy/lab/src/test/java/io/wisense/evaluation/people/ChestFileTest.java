package io.wisense.evaluation.people;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wisense.simulator.chests.ChestWaveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChestFileTest {
  private final List<String> notes = new ArrayList<>();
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
    ChestWaveform chest = read(file("belt.csv", rows(startS, perS, size)));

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

    assertThat(read(file("belt.csv", rows(100, 10, 1))).rateBpm(44).orElseThrow())
        .isCloseTo(15, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,1;100,2;200,1|line 2 must be in seconds",
        "0,1;1;2;3,NaN;4,1|line 4 needs seconds and",
        "0,1;0.1,2|10 s to a day",
        "t_s,chest;NaN,1;0.1,2|line 2: 'NaN' is not a number"
      })
  void aFileThatIsNoWaveformIsRefusedWithItsCause(String lines, String cause) throws IOException {
    Path bad = file("bad.csv", lines.replace(';', '\n'));

    assertThatThrownBy(() -> read(bad)).hasMessageContainingAll("bad.csv", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chest,t_s|%2$s,%1$s",
        ",t_s,chest|%3$d,%1$s,%2$s",
        "Unnamed: 0,Time,belt|%3$d,%1$s,%2$s",
        "t_s,pulse,chest|%1$s,70,%2$s",
        "chest;clock|%2$s;%1$s"
      })
  void theHeaderSaysWhichColumnsCount(String header, String form) throws IOException {
    ChestWaveform plain = read(file("plain.csv", table("t_s,chest", "%1$s,%2$s", 0, 0)));

    assertThat(read(file("other.csv", table(header, form, 0, 0))))
        .usingRecursiveComparison()
        .isEqualTo(plain);
    assertThat(notes).isEmpty();
  }

  @Test
  void aShortGapIsBridgedWithANote() throws IOException {
    ChestWaveform chest = read(file("belt.csv", table("t_s,chest", "%1$s,%2$s", 50, 53)));

    assertThat(chest.seconds()).isEqualTo(20);
    assertThat(notes).singleElement().asString().contains("belt.csv", "bridged: 3");
  }

  /** Twenty seconds at 15 bpm, in which the rows of a range have NaN. */
  private static String table(String header, String form, int gapFrom, int gapTo) {
    var text = new StringBuilder(header + "\n");
    for (int k = 0; k <= 200; k++) {
      double value = k >= gapFrom && k < gapTo ? Double.NaN : Math.sin(Math.PI * k / 20);
      text.append(form.formatted(k / 10.0, value, k)).append('\n');
    }
    return text.toString();
  }

  private ChestWaveform read(Path file) throws IOException {
    return ChestFile.read(file, notes::add);
  }

  @Test
  void aFlatLineIsRefused() throws IOException {
    Path flat = file("flat.csv", rows(0, 10, 0));

    assertThatThrownBy(() -> read(flat))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("flat.csv");
  }
}
