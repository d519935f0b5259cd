package io.wisense.evaluation.people;

import io.wisense.Internal;
import io.wisense.bridge.CaptureReader;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A capture of one person that is named {@code PERSON-WHAT}, such as {@code p01-15bpm.csv} or
 * {@code p01-falls-2.csv}.
 *
 * @param what {@code 15bpm} or {@code falls}, without the take's number
 */
@Internal
public record Take(Path file, String person, String what) {
  private static final Pattern NAME = Pattern.compile("([^-]+)-([^.]+?)(-\\d+)?(\\..*)?");

  /** The take in a file. */
  public static Take of(Path file) throws IOException {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    if (!name.matches()) {
      throw new IOException(file + ": a take is named PERSON-WHAT, such as p01-15bpm.csv.");
    }
    return new Take(file, name.group(1), name.group(2));
  }

  public boolean isBreathing() {
    return what.endsWith("bpm");
  }

  /** Reads it. */
  public List<CsiBatch> batches() {
    var batches = new ArrayList<CsiBatch>();
    try (CaptureReader reader = CaptureReader.open(SourceSpec.file(file))) {
      reader.forEachRemaining(batches::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return batches;
  }
}
