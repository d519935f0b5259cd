package io.wisense.evaluation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.simulator.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TruthFileTest {
  @TempDir Path folder;

  private Truth read(String text) throws IOException {
    return TruthFile.read(Files.writeString(folder.resolve("truth.csv"), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "offset_s,rate_bpm\n5,14.5\n60,nobody\n90,unknown\n",
        "offset_s,rate_bpm,note\n5,14.5,\"still;\n0,9\"\n60,nobody,a 5\" gap\n90,,\n",
        "5,14.5\r\n60,0\r\n90,\r\n",
        "\uFEFFBelt, night 1\n\n\"offset_s\";\"rate_bpm\"\n5;14,5\n;\n60;Nobody\n90;\n",
        "note,rate_bpm,offset_s\n\"lying, still\",14.5,5\nleft,nobody,60\nback,,90",
        "time\trate\n90\tunknown\n5\t14.5\n60\tnobody"
      })
  void seriesHoldsEachRowUntilTheNext(String text) throws IOException {
    Truth truth = read(text);

    assertThat(truth.rateBpm(4)).isEmpty();
    assertThat(truth.rateBpm(59)).hasValue(14.5);
    assertThat(truth.rateBpm(60)).hasValue(Truth.NO_RATE);
    assertThat(truth.rateBpm(1000)).isEmpty();
  }

  @Test
  void oneValueHoldsThroughout() throws IOException {
    assertThat(read("6.5\n").rateBpm(100)).hasValue(6.5);
    assertThat(read("# the room\nnobody").rateBpm(0)).hasValue(Truth.NO_RATE);
  }

  @Test
  void whatCannotBeReadIsRefusedByLine() {
    assertThatThrownBy(() -> read("0,15\n10,fast"))
        .hasMessageContaining("line 2: 'fast' is not a rate");
    assertThatThrownBy(() -> read("0,15\n0,16"))
        .hasMessageContaining("line 2: offset_s 0.0 is there twice");
    assertThatThrownBy(() -> read("0,15\n5,900")).hasMessageContaining("not between 0 and 120");
    assertThatThrownBy(() -> read("0,15")).hasMessageContaining("could be a rate or a row");
    assertThatThrownBy(() -> read("#N/A,15\n9,16")).hasMessageContaining("line 1: '#n/a' is not");
    assertThatThrownBy(() -> read("a title\n")).hasMessageContaining("no truth in it");
  }

  @Test
  void aNoteInALegacyCodePageDoesNoHarm() throws IOException {
    Path file = Files.write(folder.resolve("truth.csv"), "0,15,müde\n".getBytes(ISO_8859_1));

    assertThat(TruthFile.read(file).rateBpm(1)).hasValue(15);
  }

  @Test
  void linesAreCountedThroughNotesAndAnOpenQuoteSwallowsNoRow() {
    assertThatThrownBy(() -> read("0,15,\"a\nb\"\n\n10,fast"))
        .hasMessageContaining("line 4: 'fast'");
    assertThatThrownBy(() -> read("0,15\n5,16,\"note\n9,17\n"))
        .hasMessageContaining("line 2: a quoted cell");
  }

  @Test
  void simulatedTruthReadsBack() throws IOException {
    Path file = TruthFile.beside(folder.resolve("bed.1.csv.gz"));
    TruthFile.write(Script.parse("breathing@12:10,walking:5"), 30, file);

    assertThat(file).hasFileName("bed.1.truth.csv");
    assertThat(TruthFile.read(file).rateBpm(12)).hasValue(Truth.NO_RATE);
    assertThat(TruthFile.read(file).rateBpm(16)).hasValue(12);
  }
}
