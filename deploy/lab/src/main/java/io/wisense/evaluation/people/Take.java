package io.wisense.evaluation.people;

import io.wisense.Internal;
import io.wisense.bridge.CaptureReader;
import io.wisense.evaluation.Truth;
import io.wisense.evaluation.TruthFile;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A capture of one person that is named {@code PERSON-WHAT}, such as {@code p01-15bpm.csv} or
 * {@code p01-falls-2.csv}.
 *
 * @param what {@code 15bpm} or {@code falls}, without the take's number
 * @param truth from a truth file beside it, or else from a rate in its name
 */
@Internal
public record Take(Path file, String person, String what, Optional<Truth> truth) {
  private static final Pattern NAME = Pattern.compile("([^-]+)-([^.]+?)(-\\d+)?(\\..*)?");

  /** The take in a file. */
  public static Take of(Path file) throws IOException {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    return name.matches()
        ? new Take(file, name.group(1), name.group(2), TruthFile.find(file))
        : new Take(file, String.valueOf(file.getFileName()), "", TruthFile.find(file));
  }

  /** The file's name without its endings. */
  public String name() {
    return String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]+)?(\\.gz)?$", "");
  }

  public boolean isBreathing() {
    return truth.isPresent();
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
