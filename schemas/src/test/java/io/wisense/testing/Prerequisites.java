package io.wisense.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Things outside the checkout that some tests need. A missing program skips the test, except in CI.
 * Tests of real captures skip only where the whole folder is missing, as it is for an outside
 * contributor.
 */
public final class Prerequisites {
  private Prerequisites() {}

  /** The root of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("wisense.root")).toAbsolutePath();
  }

  /** A real capture, such as {@code recordings/empty-1.csv}. These are not part of the project. */
  public static Path realCapture(String name) {
    Path folder = root().resolveSibling("shared");
    assumeTrue(Files.isDirectory(folder), "the real captures are not beside this checkout");
    Path file = folder.resolve(name);
    assertTrue(Files.exists(file), "the real capture " + name + " is missing");
    return file;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    assertTrue(found.isPresent() || !inCi(), name + " is not installed");
    assumeTrue(found.isPresent(), name + " is not installed");
    return found.orElseThrow();
  }

  /** A PostgreSQL in which tests may create databases, as postgresql://USER:PASSWORD@HOST/NAME. */
  public static URI postgresql() {
    String url = System.getenv("WISENSE_TEST_POSTGRESQL");
    String reason = "WISENSE_TEST_POSTGRESQL names no PostgreSQL";
    assertTrue(url != null || !inCi(), reason);
    assumeTrue(url != null, reason);
    return URI.create(url);
  }

  /** True under {@code .ci/run}, which has installed every program. */
  public static boolean inCi() {
    return "true".equals(System.getenv("CI"));
  }
}
