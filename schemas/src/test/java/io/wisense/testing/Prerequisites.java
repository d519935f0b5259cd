package io.wisense.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Things outside the checkout that some tests need. A missing one skips the test, except in CI. */
public final class Prerequisites {
  private Prerequisites() {}

  /** The root of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("wisense.root")).toAbsolutePath();
  }

  /** A real capture, such as {@code recordings/empty-1.csv}. These are not part of the project. */
  public static Path realCapture(String name) {
    Path file = root().resolveSibling("shared").resolve(name);
    require(Files.exists(file), "the real capture " + name + " is not beside this checkout");
    return file;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name + " is not installed");
    return found.orElseThrow();
  }

  private static void require(boolean present, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(present, reason);
    }
    assumeTrue(present, reason);
  }
}
