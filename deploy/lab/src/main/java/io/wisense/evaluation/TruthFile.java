package io.wisense.evaluation;

import io.wisense.Internal;
import io.wisense.cli.options.TruthFileFilter;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.evaluation.tables.CsvRow;
import io.wisense.schemas.UserText;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Script;
import io.wisense.text.TextFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The truth about a capture, as users write it: a rate, the word {@code nobody}, or a reference
 * series of {@code offset_s,rate_bpm} rows, each of which holds until the next.
 */
public final class TruthFile {
  /** How the name of a truth file ends. */
  @Internal public static final String SUFFIX = TruthFileFilter.SUFFIX;

  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+([.,]\\d*)?([eE][+-]?\\d+)?");
  private static final Pattern FIRST_ROW = Pattern.compile("[\\h\"]*[-+\\d.,]+[\\h\"]*[,;\t|]");

  /** Not the end of a range, as in 13-to-17bpm or 13-17bpm. */
  private static final Pattern RATE_IN_NAME =
      Pattern.compile("(?i)(?<![\\d.,]|[-_ ]\\d\\d?[-_ ]|to[-_ ]?)([1-9]\\d?(\\.\\d+)?)[-_ ]?bpm");

  private static final String NOBODY = "nobody";
  private static final String UNKNOWN = "unknown";
  private static final double MAX_BPM = 120;

  /** With the space, so that a spreadsheet's #N/A is an error and not a comment. */
  private static final String COMMENT = "# ";

  private final Path file;
  private final NavigableMap<Double, OptionalDouble> rows = new TreeMap<>();
  private int timeColumn;
  private int rateColumn = 1;

  private TruthFile(Path file) {
    this.file = file;
  }

  /** Where {@code simulate} writes a capture's truth, and {@code evaluate} looks for it. */
  public static Path beside(Path capture) {
    String name = String.valueOf(capture.getFileName()).replaceFirst("(\\.[^.]+)?(\\.gz)?$", "");
    return capture.resolveSibling(name + SUFFIX);
  }

  /** The truth beside a capture or, without that file, the rate in a name such as p1-15bpm.csv. */
  @Internal
  public static Optional<Truth> find(Path capture) throws IOException {
    if (Files.exists(beside(capture))) {
      return Optional.of(read(beside(capture)));
    }
    Matcher rate = RATE_IN_NAME.matcher(String.valueOf(capture.getFileName()));
    return rate.find()
        ? Optional.of(Truth.constant(Double.parseDouble(rate.group(1))))
        : Optional.empty();
  }

  /** Writes the first {@code seconds} of a script, a row for each episode. */
  public static void write(Script script, long seconds, Path file) throws IOException {
    var text = new StringBuilder("offset_s,rate_bpm,activity\n");
    var episodes = script.episodes();
    double startS = 0;
    for (int i = 0; startS < seconds; i = (i + 1) % episodes.size()) {
      Episode episode = episodes.get(i);

      text.append(
          "%s,%s,%s\n"
              .formatted(
                  FigureText.round(startS, 3),
                  cell(Truth.of(Script.of(episode)).rateBpm(0)),
                  episode.activity().label()));
      startS += episode.seconds();
    }
    Files.writeString(file, text);
  }

  /**
   * Writes the first {@code seconds} of a scene; with a waveform for a chest, a row for each
   * second.
   */
  @Internal
  public static void write(Scene scene, long seconds, Path file) throws IOException {
    if (scene.chest() == null) {
      write(scene.script(), seconds, file);
      return;
    }
    Truth truth = Truth.of(scene);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("offset_s,rate_bpm,activity\n");
      for (long second = 0; second < seconds; second++) {
        out.write(
            "%d,%s,%s\n"
                .formatted(
                    second,
                    cell(truth.rateBpm(second + 0.5)),
                    scene.script().at(second + 0.5).activity().label()));
      }
    }
  }

  private static String cell(OptionalDouble rateBpm) {
    if (rateBpm.isEmpty()) {
      return UNKNOWN;
    }
    return rateBpm.getAsDouble() == Truth.NO_RATE
        ? NOBODY
        : Double.toString(FigureText.round(rateBpm.getAsDouble(), 3));
  }

  /** True for a rate or {@code nobody}, which need no file around them. */
  public static boolean isValue(String text) {
    return text.equalsIgnoreCase(NOBODY) || NUMBER.matcher(text).matches();
  }

  /** The truth that is one such value throughout. */
  public static Truth ofValue(String text) {
    return Truth.constant(rateBpm(text).orElseThrow());
  }

  /** Reads a file, or throws an exception that names the line and the cure. */
  public static Truth read(Path file) throws IOException {
    var reader = new TruthFile(file);
    try {
      String text = TextFile.readAscii(file);
      List<String> filled =
          text.lines()
              .map(TruthFile::trim)
              .filter(line -> !line.isEmpty() && !line.startsWith(COMMENT))
              .toList();
      if (filled.size() == 1 && isValue(filled.get(0))) {
        if (filled.get(0).matches("\\d+,\\d{1,2}")) {
          throw new IllegalArgumentException(
              file
                  + ": '"
                  + filled.get(0)
                  + "' could be a rate or a row. Write a rate with a point, or put offset_s,rate_bpm above a row.");
        }
        return ofValue(filled.get(0));
      }
      reader.readRows(text);
    } catch (IllegalArgumentException e) {
      throw new IOException(UserText.printable(String.valueOf(e.getMessage())), e);
    }
    return reader.truth();
  }

  private Truth truth() throws IOException {
    if (rows.isEmpty()) {
      throw new IOException(
          file + ": no truth in it. Write a rate, the word nobody, or rows of offset_s,rate_bpm.");
    }
    return offsetS -> {
      var row = rows.floorEntry(offsetS);
      return row == null ? OptionalDouble.empty() : row.getValue();
    };
  }

  private void readRows(String text) throws IOException {
    String place = "";
    try {
      for (CsvRow row : CsvRow.in(text, separator(text))) {
        place = "line " + row.line() + ": ";
        readRow(row.cells().stream().map(cell -> trim(cell).toLowerCase(Locale.ROOT)).toList());
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ", " + place + e.getMessage(), e);
    }
  }

  private void readRow(List<String> cells) {
    if (cells.stream().allMatch(String::isEmpty) || cells.get(0).startsWith(COMMENT)) {
      return;
    }
    if (cells.contains("offset_s") && cells.contains("rate_bpm")) {
      timeColumn = cells.indexOf("offset_s");
      rateColumn = cells.indexOf("rate_bpm");
      return;
    }
    if (rows.isEmpty() && cells.stream().noneMatch(TruthFile::isValue)) {
      return; // A title, or a header in other words.
    }
    if (cells.size() <= Math.max(timeColumn, rateColumn)) {
      throw new IllegalArgumentException("a row needs offset_s and rate_bpm.");
    }
    double offsetS = number(cells.get(timeColumn), "a number of seconds since the first packet");
    if (rows.put(offsetS, rateBpm(cells.get(rateColumn))) != null) {
      throw new IllegalArgumentException("offset_s " + offsetS + " is there twice.");
    }
  }

  /**
   * The header or else the first row shows the separator. A semicolon, a tab or a bar is it where
   * there is one, and a comma is then a decimal mark.
   */
  private static char separator(String text) {
    String model =
        text.lines()
            .filter(line -> !line.startsWith(COMMENT))
            .filter(line -> line.toLowerCase(Locale.ROOT).contains("offset_s"))
            .findFirst()
            .or(() -> text.lines().filter(line -> FIRST_ROW.matcher(line).lookingAt()).findFirst())
            .orElse("")
            .replaceAll("\"[^\"]*\"", "");
    return (char) ";\t|".chars().filter(mark -> model.indexOf(mark) >= 0).findFirst().orElse(',');
  }

  private static String trim(String cell) {
    return cell.replaceAll("^[\\h\"]+|[\\h\"]+$", "");
  }

  private static OptionalDouble rateBpm(String cell) {
    if (cell.isEmpty() || cell.equals(UNKNOWN)) {
      return OptionalDouble.empty();
    }
    double rateBpm =
        cell.equalsIgnoreCase(NOBODY) ? Truth.NO_RATE : number(cell, "a rate, nobody or unknown");
    if (rateBpm < 0 || rateBpm > MAX_BPM) {
      throw new IllegalArgumentException(
          "'" + cell + "' is not between 0 and 120 breaths a minute.");
    }
    return OptionalDouble.of(rateBpm);
  }

  private static double number(String cell, String wanted) {
    if (!NUMBER.matcher(cell).matches()) {
      throw new IllegalArgumentException("'" + cell + "' is not " + wanted + ".");
    }
    return Double.parseDouble(cell.replace(',', '.'));
  }
}
