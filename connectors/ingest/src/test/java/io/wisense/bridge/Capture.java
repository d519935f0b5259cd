package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wisense.formats.Firmware;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceSpec;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A capture that has been read to its end. */
record Capture(List<CsiBatch> batches, Tally tally) {
  /** Lines at 50 a second from {@code fromS} up to {@code toS} on the device's clock. */
  static List<String> lines(double fromS, double toS, LongFunction<String> line) {
    return LongStream.iterate(
            Math.round(fromS * 1e6), us -> us < Math.round(toS * 1e6), us -> us + 20_000)
        .mapToObj(line)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static List<String> lines(double fromS, double toS) {
    return lines(fromS, toS, Firmware::legacy);
  }

  static String text(List<String> lines) {
    return String.join("\n", lines) + "\n";
  }

  static Capture of(List<String> lines) {
    return of(text(lines).getBytes(ISO_8859_1));
  }

  static Capture of(List<String> first, List<String> second) {
    return of(Stream.concat(first.stream(), second.stream()).toList());
  }

  static Capture of(byte[] bytes) {
    return of(CaptureReader.of("bed", new ByteArrayInputStream(bytes)));
  }

  static Capture of(Path file) throws IOException {
    return of(CaptureReader.open(SourceSpec.file(file)));
  }

  static Capture of(CaptureReader reader) {
    try (reader) {
      List<CsiBatch> batches = new ArrayList<>();
      reader.forEachRemaining(batches::add);
      return new Capture(batches, reader.tally());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Long> offsetsUs() {
    return batches.stream().flatMap(batch -> batch.getOffsetsUs().stream()).toList();
  }

  long lastOffsetUs() {
    return offsetsUs().get(offsetsUs().size() - 1);
  }

  List<String> transmitters() {
    return batches.stream().map(CsiBatch::getTransmitter).distinct().toList();
  }

  /** All that the job computes from, without what depends on when the capture was read. */
  List<List<Object>> content() {
    return batches.stream()
        .map(
            batch ->
                List.<Object>of(
                    batch.getOffsetsUs(),
                    batch.getTransmitter(),
                    batch.getBlocks(),
                    batch.getValues(),
                    batch.getRssiDbm()))
        .toList();
  }
}
