package io.wisense.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stored data that every later build must open, in a folder per version. With {@code
 * -Dwisense.fixtures=renew}, tests first write the folder of the version being built afresh.
 */
public record Fixtures(String module) {
  /** Whether this run should write the current version's fixtures. */
  public static boolean renewing() {
    return "renew".equals(System.getProperty("wisense.fixtures"));
  }

  /** Empties and returns the current version's folder. */
  public Path emptyCurrent() throws IOException {
    Path folder = Files.createDirectories(root().resolve(System.getProperty("wisense.version")));
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
    return Files.createDirectory(folder);
  }

  /** The folder of each version. */
  public List<Path> versions() throws IOException {
    try (Stream<Path> folders = Files.list(root())) {
      return folders.sorted().toList();
    }
  }

  private Path root() {
    return Prerequisites.root().resolve(module).resolve("src/test/fixtures");
  }
}
