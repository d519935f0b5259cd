package io.wisense.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.SharedBroker;
import io.wisense.cli.Wisense;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Simulation;
import io.wisense.testing.Promises;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureCommandsTest {
  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private String capture;

  @BeforeEach
  void simulate() throws IOException {
    var room = new Simulation(Scene.of(1, 0, Episode.breathing(15, 60)));
    Stream<String> lines = Stream.generate(() -> room.next().firmwareLine()).limit(300);
    capture =
        Files.write(
                folder.resolve("bed.csv"),
                Stream.concat(lines, Stream.of("CSI_DATA,301,1a")).toList())
            .toString();
  }

  @Test
  void inspectGivesAnObjectPerFileAndFailsForOneWithoutRecords() throws IOException {
    String notes = Files.writeString(folder.resolve("notes.txt"), "slept well\n").toString();

    assertThat(run("inspect", "--format", "jsonl", notes, capture)).isOne();

    List<JsonNode> objects =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out.toString()).readAll();
    assertThat(objects)
        .extracting(
            object ->
                Stream.of("file", "format", "packets", "rejected")
                    .map(field -> object.get(field).asText())
                    .toList())
        .containsExactly(
            List.of(notes, "unknown", "0", "0"), List.of(capture, "esp-csi-25col", "300", "1"));
    Promises.assertKept("inspect-fields", Promises.jsonFields(out.toString()));
    assertThat(err.toString())
        .startsWith("wisense inspect: " + notes + ": no usable CSI record")
        .hasLineCount(1);
  }

  @Test
  void anEmptyFileAmongGoodOnesCostsThemNothing() throws IOException {
    String empty = Files.createFile(folder.resolve("empty.csv")).toString();

    assertThat(run("analyze", "--format", "jsonl", empty, capture)).isOne();

    assertThat(out.toString().lines()).isNotEmpty().allMatch(line -> line.contains("\"bed\""));
    assertThat(err.toString()).contains(empty + ": no usable CSI record. It is empty.");
  }

  @Test
  void inspectGradesThePlacementOfAStillMinute() {
    String minute = folder.resolve("minute.csv").toString();
    assertThat(run("simulate", "--real-radio", "--bnr=5", "--seconds=60", "-o", minute)).isZero();

    assertThat(run("inspect", "--format", "jsonl", minute, capture)).isZero();

    assertThat(out.toString().lines())
        .satisfiesExactly(
            whole -> assertThat(whole).contains("\"placement\":\"good\""),
            brief -> assertThat(brief).contains("\"placement\":null"));
  }

  @Test
  void bridgeSendsFilesFromArgumentsAndFromAListAndReportsItsCounts() throws IOException {
    Path list = Files.writeString(folder.resolve("ward.yaml"), "sources:\n  - bed-2=bed.csv\n");
    assertThat(
            run(
                "bridge",
                capture,
                "--sources",
                list.toString(),
                "--bootstrap-server",
                SharedBroker.servers(),
                "--topic-prefix",
                "files"))
        .isZero();

    assertThat(out.toString()).isEmpty();
    assertThat(err.toString().lines())
        .filteredOn(line -> line.startsWith(capture + ": 300 accepted, 0 ignored, 1 rejected"))
        .hasSize(2);
  }

  @Test
  void analyzeSkipsTruthFilesAndSaysWhatItInferredAndWhatIsAmiss() throws IOException {
    String truth = Files.writeString(folder.resolve("own.truth.csv"), "15\n").toString();
    List<String> lists =
        Files.readAllLines(Path.of(capture)).stream()
            .limit(100)
            .map(line -> line.substring(line.indexOf('"')))
            .toList();
    String own = Files.write(folder.resolve("own.csv"), lists).toString();

    assertThat(run("analyze", own, truth, "--packet-rate", "10", "--format", "jsonl")).isZero();

    assertThat(out.toString()).contains("\"device\":\"own\"");
    assertThat(err.toString())
        .contains(
            truth + ": skipped",
            own + ": reading its own columns: values from column 1",
            own + ": 10.0 packets a second are few",
            own + ": 100 accepted");
  }

  @ParameterizedTest
  @CsvSource({
    "2, bridge, no source",
    "2, bridge a/x.csv b/x.csv, bed-1=a/x.csv",
    "2, bridge x.csv --transmitter 1a, not a MAC address",
    "2, bridge x.csv --baud 0, baud rate",
    "2, bridge x.csv --buffer-mb 0, the buffer takes",
    "2, bridge x.csv --metrics 70000, --metrics takes a port",
    "2, bridge x.csv --record r, needs a live source",
    "2, bridge x.csv --record-max-mb 5, need --record DIR",
    "2, bridge udp://127.0.0.1:5005 --record r --record-max-hours 0, at least 1",
    "2, inspect x.csv --time-unit days, not a unit of time",
    "2, inspect x.csv --packet-rate 0, not a packet rate",
    "2, inspect x.csv --packet-rate 50 --time-column t, one or the other",
    "2, inspect udp://127.0.0.1:5005, is a live source",
    "2, erase --stay a --bed b, give one of",
    "2, history --night-hours 22, like 22:00-07:00",
    "1, report --db nothing.db, holds no history",
    "1, bridge x.csv, x.csv: no such file",
    "1, inspect ., is a folder"
  })
  void mistakesAreExplainedBeforeKafkaIsTried(int status, String command, String message) {
    assertThat(run(command.split(" "))).isEqualTo(status);
    assertThat(err.toString()).contains(message).doesNotContain("Exception");
  }

  @Test
  void reportOfACaptureHasItsRateItsPauseAndItsExitAndWritesAPage() throws IOException {
    Scene scene =
        Scene.of(
                1,
                15,
                Episode.breathing(15, 45),
                Episode.of(Activity.WALKING, 15),
                Episode.of(Activity.EMPTY, 110),
                Episode.of(Activity.WALKING, 10),
                Episode.breathing(15, 65),
                Episode.of(Activity.PAUSE, 25),
                Episode.breathing(15, 30))
            .withLink(25, false);
    var room = new Simulation(scene);
    Files.write(
        Path.of(capture),
        Stream.generate(room::next)
            .takeWhile(packet -> packet.offsetUs() < 300_000_000)
            .map(packet -> packet.firmwareLine())
            .toList());
    Path page = folder.resolve("night.html");

    assertThat(run("report", capture, "--format=jsonl", "--html=" + page)).isZero();

    JsonNode report = new ObjectMapper().readTree(out.toString());
    assertThat(report.get("median_rate_bpm").asDouble()).isCloseTo(15, within(0.5));
    assertThat(report.get("pauses").asInt()).isOne();
    assertThat(report.get("longest_pause_s").asDouble()).isCloseTo(25, within(4.0));
    assertThat(report.get("exits").asInt()).isOne();
    assertThat(report.get("unmonitored_min").asDouble()).isZero();
    assertThat(page).content().contains("Breathing stopped", "Room empty");
    Promises.assertKept("report-fields", Promises.jsonFields(out.toString()));
  }

  private int run(String... arguments) {
    return Wisense.execute(new PrintWriter(out), new PrintWriter(err), arguments);
  }
}
