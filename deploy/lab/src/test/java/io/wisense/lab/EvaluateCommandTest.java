package io.wisense.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.cli.Wisense;
import io.wisense.testing.Promises;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int wisense(String... args) {
    return Wisense.execute(new PrintWriter(out), new PrintWriter(err), args);
  }

  private String file(String name) {
    return folder.resolve(name).toString();
  }

  @Test
  void simulatedCaptureIsScoredAgainstTheTruthBesideIt() throws IOException {
    String capture = file("<b>bed.csv");
    assertThat(wisense("simulate", "--scene", "empty:10,walking:5,breathing@18:45", "-o", capture))
        .isZero();

    assertThat(wisense("evaluate", capture, "--format", "jsonl", "--report", file("r.html")))
        .isZero();

    JsonNode row = new ObjectMapper().readTree(out.toString());
    Promises.assertKept("evaluate-capture-fields", Promises.jsonFields(out.toString()));
    assertThat(row.get("breathing_s").asInt()).isEqualTo(30);
    assertThat(row.get("detection_percent").asDouble()).isEqualTo(100);
    assertThat(row.get("no_breathing_s").asInt()).isEqualTo(15);
    assertThat(row.get("false_rate_percent").asDouble()).isZero();
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("<svg", "Estimate against truth", "&lt;b&gt;bed")
        .doesNotContain("<b>", "<script", "src=", "href=");
  }

  @Test
  void aVisitorIsMotionWhileTheyWalkAndADoorChangesTheCapture() throws IOException {
    wisense("simulate", "--seconds", "60", "-o", file("alone.csv"));
    wisense("simulate", "--seconds", "60", "--visit", "50", "-o", file("visit.csv"));
    wisense("simulate", "--seconds", "60", "--door", "50", "-o", file("door.csv"));

    wisense("evaluate", file("visit.csv"), "--format", "jsonl", "--report", file("r.html"));

    // Of the 30 seconds that are scored, the walk takes 8 and the next window the rest.
    assertThat(new ObjectMapper().readTree(out.toString()).get("coverage_percent").asDouble())
        .isCloseTo(100.0 * 20 / 30, within(1.0));
    assertThat(Files.mismatch(folder.resolve("alone.csv"), folder.resolve("door.csv")))
        .isPositive();
  }

  @Test
  void aWrongTruthScoresBadly() throws IOException {
    wisense("simulate", "--seconds", "40", "-o", file("bed.csv"));

    wisense(
        "evaluate",
        file("bed.csv"),
        "--truth",
        "20",
        "--format",
        "jsonl",
        "--report",
        file("r.html"));

    JsonNode row = new ObjectMapper().readTree(out.toString());
    assertThat(row.get("detection_percent").asDouble()).isZero();
    assertThat(row.get("bias_bpm").asDouble()).isCloseTo(-5, within(0.5));
  }

  @Test
  void suitesShareOneCsvHeader() {
    assertThat(
            wisense(
                "evaluate",
                "--suite",
                "confidence,targets",
                "--scenes",
                "1",
                "--format",
                "csv",
                "--report",
                file("r.html"),
                "--plots",
                file("plots")))
        .isZero();

    assertThat(out.toString().lines().findFirst().orElseThrow())
        .startsWith("suite,confidence,")
        .endsWith(",target,met");
    assertThat(folder.resolve("plots/agreement.svg")).exists();
  }

  @Test
  void mistakesAreNamed() {
    assertThat(wisense("simulate", "--scene", "dancing")).isEqualTo(2);
    assertThat(wisense("simulate", "--visit", "soon")).isEqualTo(2);
    assertThat(wisense("simulate", "-o", file("nowhere/bed.csv"))).isEqualTo(1);
    wisense("simulate", "--seconds", "5", "-o", file("short.csv"));
    assertThat(wisense("evaluate", file("short.csv"), "--report", file("r.html"))).isEqualTo(1);

    assertThat(err.toString())
        .contains(
            "'dancing' is no episode",
            "folder does not exist",
            "nothing to score",
            "--visit needs");
  }
}
