package io.wisense.sources;

import io.wisense.text.TextFile;
import java.nio.file.Path;

/**
 * Reads settings and secrets, in whichever encoding an editor saved them.
 *
 * @deprecated Every option that takes a file reads it in this way itself.
 */
@Deprecated
public final class SmallTextFile {
  private SmallTextFile() {}

  /** Returns the text, or throws an {@link IllegalArgumentException} that names the file. */
  @SuppressWarnings("InlineMeSuggester") // Its successor is internal.
  public static String read(Path file) {
    return TextFile.read(file);
  }
}
