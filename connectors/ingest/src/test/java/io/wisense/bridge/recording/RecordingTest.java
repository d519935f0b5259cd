package io.wisense.bridge.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wisense.formats.RecordingName;
import io.wisense.sources.SourceSpec;
import io.wisense.testing.Prerequisites;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  private static final Instant START = Instant.parse("2026-01-05T22:00:00Z");
  private static final byte[] LINE = ("x".repeat(99) + "\n").getBytes(UTF_8);

  @TempDir private Path folder;
  private final List<IOException> failures = new CopyOnWriteArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"c6 bed", "a+b", "ward/1", "100%", "Süd ~ 2", ".hidden", "10.0.4.17"})
  void aDeviceHasItsNameBack(String device) {
    assertThat(SourceSpec.file(Path.of(RecordingName.of(device))).device()).isEqualTo(device);
  }

  @ParameterizedTest
  @CsvSource({"100%.wisense, 100%", "a+b c.wisense, a+b c", "a+b.csv, a+b", "a+b.wisense.gz, a b"})
  void onlyANameThatTheRecorderWroteIsDecoded(String file, String device) {
    assertThat(SourceSpec.file(Path.of(file)).device()).isEqualTo(device);
  }

  @Test
  void aDiskThatHangsCostsLinesOfTheRecordingAndSaysSo() throws Exception {
    // Opening a pipe waits until someone reads it.
    Path pipe = folder.resolve("bed.wisense");
    new ProcessBuilder(Prerequisites.program("mkfifo").toString(), pipe.toString())
        .start()
        .waitFor();
    var recorder = CaptureRecorder.into(folder, RecordingLimits.NONE, 10_000, failures::add);

    for (int i = 0; i < 1000; i++) {
      recorder.text("bed", i, LINE, 0, LINE.length - 1);
    }
    assertThat(failures).singleElement().asString().contains("losing lines");

    try (var disk = new BufferedInputStream(new FileInputStream(pipe.toFile()))) {
      recorder.close();
      long written = new String(disk.readAllBytes(), UTF_8).lines().count();
      assertThat(failures.get(1))
          .hasMessageContaining("lacks at least " + (1000 - written) + " lines");
    }
  }

  @Test
  void aDiskThatFailsEndsTheRecordingAlone() throws Exception {
    Files.createDirectory(folder.resolve("bed.wisense"));
    var recorder = CaptureRecorder.into(folder, RecordingLimits.NONE, failures::add);

    recorder.text("bed", 1, LINE, 0, 10);
    await().until(() -> !failures.isEmpty());
    recorder.text("bed", 2, LINE, 0, 10);
    recorder.close();

    assertThat(failures).singleElement().asString().contains("the recording has stopped");
  }

  @Test
  void aLimitOnSizeKeepsTheNewestLinesAndOtherFiles() throws IOException {
    Path other = Files.writeString(folder.resolve("keep.wisense"), "");
    var files = new RecordingFolder(folder, new RecordingLimits(20_000, Duration.ZERO));

    for (int i = 0; i < 1000; i++) {
      files.append(
          i % 2 == 0 ? "bed-1" : "bed-2",
          "%099d\n".formatted(i).getBytes(UTF_8),
          START.plusSeconds(i));
    }
    files.close();

    List<Integer> kept = new ArrayList<>();
    for (File file : requireNonNull(folder.toFile().listFiles())) {
      Files.readAllLines(file.toPath()).forEach(line -> kept.add(Integer.parseInt(line)));
    }
    assertThat(kept)
        .hasSizeBetween(150, 200)
        .containsAll(IntStream.range(870, 1000).boxed().toList());
    assertThat(other).exists();
  }

  @Test
  void aLimitOnAgeSetsAFileAsideAndLaterDeletesIt() throws IOException {
    var files = new RecordingFolder(folder, new RecordingLimits(0, Duration.ofHours(8)));
    Path part = folder.resolve("c6+bed~20260105T220000000Z.wisense");

    files.append("c6 bed", LINE, START);
    files.flushAndTrim(START.plus(Duration.ofMinutes(61)));
    Files.setLastModifiedTime(part, FileTime.from(START));
    files.flushAndTrim(START.plus(Duration.ofHours(7)));
    assertThat(part).hasBinaryContent(LINE);

    files.flushAndTrim(START.plus(Duration.ofHours(9)));
    assertThat(folder).isEmptyDirectory();
  }
}
