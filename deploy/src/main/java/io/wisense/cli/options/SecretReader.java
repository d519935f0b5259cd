package io.wisense.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Secrets come from a file or the environment, because every user can see a command line. */
@Internal
public final class SecretReader {
  private static final int LONGEST_BYTES = 4096;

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
    try (var in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LONGEST_BYTES + 1);
      String text = new String(bytes, UTF_8).replace(Character.toString(0xfeff), "").strip();
      if (text.isEmpty() || bytes.length > LONGEST_BYTES || text.indexOf(0) >= 0) {
        throw new IOException(file + " must hold the secret alone, as a line of UTF-8 text");
      }
      return text;
    }
  }
}
