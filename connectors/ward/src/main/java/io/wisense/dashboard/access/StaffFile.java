package io.wisense.dashboard.access;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import io.wisense.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file with a line {@code NAME = TOKEN} for each member of staff. It is read again when it
 * changes, so taking a line out locks that person out at once. Thread-safe.
 */
@Internal
public final class StaffFile implements Supplier<Map<String, String>> {
  private static final Pattern LINE = Pattern.compile("([^=]{1,100}?)[\\h]*=[\\h]*(.*)");

  private final Path file;
  private final Consumer<String> warnings;
  private String version;
  private Map<String, String> namesByToken;

  /** Throws an {@link IllegalArgumentException} that says what is wrong with the file. */
  public StaffFile(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    version = version();
    namesByToken = read();
  }

  /** The names by their tokens. None while the file is broken, as that may have been a removal. */
  @Override
  public synchronized Map<String, String> get() {
    String now = version();
    if (!now.equals(version)) {
      version = now;
      try {
        namesByToken = read();
      } catch (IllegalArgumentException e) {
        namesByToken = Map.of();
        warnings.accept(
            UserText.printable("No staff token works until this is mended. " + e.getMessage()));
      }
    }
    return namesByToken;
  }

  private String version() {
    try {
      return Files.getLastModifiedTime(file) + " " + Files.size(file);
    } catch (IOException e) {
      return "unreadable";
    }
  }

  private Map<String, String> read() {
    var names = new HashMap<String, String>();
    List<String> lines =
        TextFile.read(file).lines().map(line -> line.replaceAll("^\\h+|\\h+$", "")).toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
        continue;
      }
      String place = file + ", line " + (i + 1) + ": ";
      Matcher line = LINE.matcher(lines.get(i));
      if (!line.matches()) {
        throw new IllegalArgumentException(place + "expected NAME = TOKEN");
      }
      StaffAccess.requireStrong(place + "the token", line.group(2));
      if (names.put(line.group(2), line.group(1)) != null) {
        throw new IllegalArgumentException(place + "an earlier line has the same token");
      }
    }
    if (names.isEmpty()) {
      throw new IllegalArgumentException(
          file + " names nobody. Give it a line NAME = TOKEN for each member of staff");
    }
    return Map.copyOf(names);
  }
}
