package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import java.util.List;
import java.util.function.Consumer;

/** Leaves out the truth files that a pattern such as {@code *.csv} catches beside the captures. */
@Internal
public final class TruthFileFilter {
  /** What the name of a truth file ends with. */
  public static final String SUFFIX = ".truth.csv";

  private TruthFileFilter() {}

  /**
   * The paths or arguments that are no truth files, with a printable note on each of the others. If
   * there are only truth files they all stay, so that reading them says what is wrong.
   */
  public static <T> List<T> captures(List<T> files, Consumer<String> notes) {
    List<T> captures = files.stream().filter(file -> !isTruth(file)).toList();
    if (captures.isEmpty()) {
      return files;
    }
    files.stream()
        .filter(TruthFileFilter::isTruth)
        .forEach(
            file ->
                notes.accept(
                    UserText.printable(file + ": skipped, as a truth file and not a capture.")));
    return captures;
  }

  private static boolean isTruth(Object file) {
    return file.toString().endsWith(SUFFIX);
  }
}
