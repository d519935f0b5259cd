package io.wisense.evaluation.people;

import io.wisense.Internal;
import io.wisense.evaluation.tables.NumberRow;
import io.wisense.schemas.UserText;
import io.wisense.simulator.chests.BreathMarks;
import io.wisense.simulator.chests.ChestWaveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/**
 * Reads a recorded breathing waveform: rows of seconds and a value in any unit, at any steady pace.
 * If {@code NAME.breaths.csv} lies beside it, its first column has the time of each breath.
 */
@Internal
public final class ChestFile {
  /** How the name of a file of marked breaths ends. */
  public static final String MARKS_SUFFIX = ".breaths.csv";

  private static final int MIN_S = 10;

  /** A day; longer is more likely a time in milliseconds. */
  private static final int MAX_S = 86_400;

  private static final double MAX_STEP_S = 1;

  /** Half a breath. A longer straight line would pass for a pause. */
  private static final double MAX_GAP_S = 2;

  private static final long MAX_BYTES = 256 << 20;

  private ChestFile() {}

  /** Returns the waveform, or throws an exception that names the file, the line and the cure. */
  public static ChestWaveform read(Path file, Consumer<String> notes) throws IOException {
    List<NumberRow> rows = NumberRow.read(file, MAX_BYTES, "chest");
    try {
      checkTimes(rows);
      List<NumberRow> known = withValues(rows);
      double[] samples = resampled(known);
      if (known.size() < rows.size()) {
        notes.accept(
            UserText.printable(
                "%s: rows without a value were bridged: %d."
                    .formatted(file, rows.size() - known.size())));
      }
      return ChestWaveform.scaled(samples, marks(file, known.get(0).first()));
    } catch (IllegalArgumentException e) {
      throw new IOException(UserText.printable(file + ": " + e.getMessage() + "."), e);
    }
  }

  private static void checkTimes(List<NumberRow> rows) {
    for (int i = 0; i < rows.size(); i++) {
      NumberRow row = rows.get(i);
      double stepS = i == 0 ? MAX_STEP_S : row.first() - rows.get(i - 1).first();
      if (!(stepS > 0 && stepS <= MAX_STEP_S)) {
        throw new IllegalArgumentException(
            "the time in line "
                + row.line()
                + " must be in seconds, and at most 1 s after the one before");
      }
    }
  }

  private static List<NumberRow> withValues(List<NumberRow> rows) {
    var known = new ArrayList<NumberRow>();
    for (NumberRow row : rows) {
      if (row.second().isPresent()) {
        known.add(row);
        continue;
      }
      double sinceS = (known.isEmpty() ? rows.get(0) : known.get(known.size() - 1)).first();
      if (row.first() - sinceS > MAX_GAP_S) {
        throw new IllegalArgumentException(
            "line %d needs seconds and the chest's value, as in t_s,chest. Only gaps of up to 2 s are bridged"
                .formatted(row.line()));
      }
    }
    return known;
  }

  private static double[] resampled(List<NumberRow> rows) {
    double lengthS = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).first() - rows.get(0).first();
    if (lengthS < MIN_S || lengthS > MAX_S) {
      throw new IllegalArgumentException("a waveform needs 10 s to a day of rows of t_s,chest");
    }
    UnivariateFunction between =
        new LinearInterpolator()
            .interpolate(
                rows.stream().mapToDouble(row -> row.first() - rows.get(0).first()).toArray(),
                rows.stream().mapToDouble(row -> row.second().orElseThrow()).toArray());
    return IntStream.rangeClosed(0, (int) (lengthS * ChestWaveform.SAMPLES_PER_S + 1e-6))
        .mapToDouble(
            k -> between.value(Math.min(lengthS, (double) k / ChestWaveform.SAMPLES_PER_S)))
        .toArray();
  }

  /** Where a second column numbers the annotators, the lowest number's marks count. */
  private static BreathMarks marks(Path waveform, double startS) throws IOException {
    Path file = waveform.resolveSibling(name(waveform) + MARKS_SUFFIX);
    if (!Files.exists(file)) {
      return BreathMarks.NONE;
    }
    List<NumberRow> rows = NumberRow.read(file, MAX_BYTES, "annotator");
    double annotator = rows.stream().mapToDouble(row -> row.second().orElse(0)).min().orElse(0);
    double[] timesS =
        rows.stream()
            .filter(row -> row.second().orElse(0) == annotator)
            .mapToDouble(row -> row.first() - startS)
            .sorted()
            .distinct()
            .toArray();
    if (timesS.length < 2) {
      throw new IOException(
          UserText.printable(file + ": it needs a row for each breath, as in t_s,annotator."));
    }
    return new BreathMarks(timesS);
  }

  /** The file's name without its extension. */
  public static String name(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
