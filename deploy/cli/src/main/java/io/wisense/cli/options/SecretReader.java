package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Secrets come from a file or the environment, because every user can see a command line. */
@Internal
public final class SecretReader {
  private static final int MAX_CHARACTERS = 4096;

  private SecretReader() {}

  /** The file's text, else the variable's, without blanks around it; null if neither is given. */
  public static @Nullable String read(@Nullable Path file, String variable) throws IOException {
    if (file == null) {
      String value = System.getenv(variable);
      return value == null || value.isBlank() ? null : value.strip();
    }
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder; name the file that holds the secret");
    }
    String text;
    try {
      text = TextFile.read(file).strip();
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    if (text.isEmpty() || text.length() > MAX_CHARACTERS) {
      throw new IOException(file + " must hold the secret alone, as a line of text");
    }
    return text;
  }
}
