package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code bin/wisense} tells Java, for which a script that prints its arguments stands in. */
class JavaOptionsTest {
  private static final String WRITE_ARCHIVE = "-XX:ArchiveClassesAtExit=";
  private static final String READ_ARCHIVE = "-XX:SharedArchiveFile=";

  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    Path bin = Files.createDirectories(folder.resolve("bin"));
    Files.copy(Prerequisites.root().resolve("deploy/src/main/bin/wisense"), bin.resolve("wisense"));
    Files.writeString(Files.createDirectories(folder.resolve("lib")).resolve("a.jar"), "1");
    Path java = Files.writeString(bin.resolve("java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void usersHeapAndCollectorTakeThePlaceOfThoseForRun() throws Exception {
    assertThat(options("run", Map.of()))
        .contains("-XX:+UseSerialGC")
        .anyMatch(option -> option.startsWith("-Xms"));
    assertThat(options("run", Map.of("JAVA_OPTS", "-Xmx80m -XX:+UseG1GC")))
        .doesNotContain("-XX:+UseSerialGC")
        .noneMatch(option -> option.startsWith("-Xms"));
  }

  @Test
  void classesAreArchivedOnceAndAgainAfterAnUpgrade() throws Exception {
    Map<String, String> cache = Map.of("WISENSE_CACHE", folder.resolve("my cache").toString());
    String archive =
        options("analyze", cache).stream()
            .filter(option -> option.startsWith(WRITE_ARCHIVE))
            .findFirst()
            .orElseThrow()
            .substring(WRITE_ARCHIVE.length());
    Files.writeString(Path.of(archive), "classes");

    assertThat(options("analyze", cache))
        .contains(READ_ARCHIVE + archive)
        .noneMatch(option -> option.startsWith(WRITE_ARCHIVE));

    Files.writeString(folder.resolve("lib/a.jar"), "a later version");

    assertThat(options("analyze", cache))
        .anyMatch(option -> option.startsWith(WRITE_ARCHIVE))
        .noneMatch(option -> option.startsWith(READ_ARCHIVE));
  }

  private List<String> options(String command, Map<String, String> given) throws Exception {
    var environment = new HashMap<>(Map.of("JAVA_HOME", folder.toString(), "JAVA_OPTS", ""));
    environment.putAll(given);
    List<String> words = List.of("bash", folder.resolve("bin/wisense").toString(), command);
    return new Program(folder, environment, words).ends(0).out().lines().toList();
  }
}
