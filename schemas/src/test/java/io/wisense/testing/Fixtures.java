package io.wisense.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stored data that every later build must open, in a folder per version. With {@code
 * -Dwisense.fixtures=renew}, tests first write the fixtures of the version being built afresh.
 */
public record Fixtures(String module) {
  /** Whether this run should write the current version's fixtures. */
  public static boolean renewing() {
    return "renew".equals(System.getProperty("wisense.fixtures"));
  }

  /** Returns the current version's folder, after deleting these files or folders from it. */
  public Path currentWithout(String... names) throws IOException {
    Path folder = Files.createDirectories(root().resolve(System.getProperty("wisense.version")));
    for (Path old : Stream.of(names).map(folder::resolve).filter(Files::exists).toList()) {
      try (Stream<Path> files = Files.walk(old)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return folder;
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
