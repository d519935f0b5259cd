package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.wisense.formats.Reason;
import io.wisense.sources.SourceSpec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them give the same batches as clean ones. */
class SavedFilesTest {
  private static final String HEADER = "type,id,mac,rssi,local_timestamp,len,first_word,data\n";
  private static final String CLEAN = Capture.text(Capture.lines(0, 2));

  static Stream<Arguments> savedForms() throws IOException {
    return Stream.of(
        edited("CR LF", "\n", "\r\n"),
        edited("CR CR LF", "\n", "\r\r\n"),
        edited("CR", "\n", "\r"),
        edited("no last line ending", "\n\\z", ""),
        edited("blank rows", "\n", "\n\n , ,\n"),
        edited("repeated headers", "(?m)^", HEADER),
        edited("row index", "(?m)^", "17,"),
        edited("monitor's time", "(?m)^", "12:00:01.250 -> "),
        edited("columns after the list", "\n", ",1619984039.04,[note]\n"),
        edited("colour codes", "(?m)^(.+)", "\033[0;32m$1\033[0m"),
        edited("grep's colours", "CSI_DATA", "\033[01;31m\033[KCSI_DATA\033[m\033[K"),
        edited("NUL bytes", "(?m)^", "\0\0\0"),
        edited("spaces after commas", ",", ", "),
        edited("semicolons", ",(?=.*\\[)", ";"),
        edited("semicolons in the list too", ",", ";"),
        edited("tabs", ",(?=.*\\[)", "\t"),
        edited("every field quoted", "([^,\n]+),(?=.*\\[)", "\"$1\","),
        edited("list unquoted", "\"", ""),
        edited("whole line as one cell", "(.*)\"(.*)\"", "\"$1\"\"$2\"\"\""),
        edited("a data frame's floats", "(,-?\\d+)(?=,.*\\[)", "$1.0"),
        arguments("title in a legacy code page", ("Süd, 21 °C\n" + CLEAN).getBytes("windows-1252")),
        arguments("UTF-8 with a mark", ("\uFEFF" + CLEAN).getBytes(UTF_8)),
        arguments("UTF-16LE", ("\uFEFF" + CLEAN).getBytes(UTF_16LE)),
        arguments("UTF-16BE", ("\uFEFF" + CLEAN).getBytes(UTF_16BE)),
        arguments("UTF-16 without a mark", CLEAN.getBytes(UTF_16LE)),
        arguments("UTF-32", ("\uFEFF" + CLEAN).getBytes("UTF-32LE")),
        arguments("gzip", gzip(CLEAN.getBytes(UTF_8))),
        arguments("gzip of UTF-16", gzip(("\uFEFF" + CLEAN).getBytes(UTF_16LE))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedForms")
  void givesTheSameBatches(String form, byte[] saved) {
    Capture capture = Capture.of(saved);

    assertThat(saved).isNotEqualTo(CLEAN.getBytes(UTF_8));
    assertThat(capture.content()).isEqualTo(Capture.of(CLEAN.getBytes(UTF_8)).content());
    assertThat(capture.tally().rejected()).isZero();
  }

  @Test
  void gzipThatEndsEarlyKeepsWhatItHasAndSaysSo() throws IOException {
    byte[] whole = gzip(CLEAN.getBytes(UTF_8));
    Capture capture = Capture.of(Arrays.copyOf(whole, whole.length - 8));

    assertThat(capture.tally().accepted()).isEqualTo(100);
    assertThat(capture.tally().explain(Reason.CUT_SHORT)).contains("gzip");
  }

  @ParameterizedTest
  @CsvSource({
    "'', It is empty",
    "'type,mac,local_timestamp', It has a header",
    "hello, No line is in a known format",
    "'CSI_DATA,1,2', record cut short",
    "PK\003\004x, a zip archive"
  })
  void aFileWithNoUsableRecordNamesItselfAndTheCause(
      String text, String cause, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("night.csv"), text);

    assertThatThrownBy(() -> CaptureReader.check(SourceSpec.file(file)))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(cause);
  }

  private static Arguments edited(String form, String pattern, String replacement) {
    return arguments(form, CLEAN.replaceAll(pattern, replacement).getBytes(UTF_8));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
