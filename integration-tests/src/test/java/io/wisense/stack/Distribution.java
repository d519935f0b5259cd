package io.wisense.stack;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The packaged archive, unpacked far from the checkout, in a folder with a blank in its name. */
record Distribution(Path home) {
  static Distribution unpackIn(Path folder) throws IOException, InterruptedException {
    String name = "wisense-" + System.getProperty("wisense.version");
    Path archive = Prerequisites.root().resolve("deploy/target/" + name + ".tar.gz");
    assumeTrue(
        Files.exists(archive) || Prerequisites.inCi(), "the archive is not built; run mvn verify");
    Path target = Files.createDirectories(folder.resolve("my programs"));
    new Program(folder, Map.of(), List.of("tar", "xzf", "" + archive, "-C", "" + target)).ends(0);
    return new Distribution(target.resolve(name));
  }

  /** Starts {@code bin/wisense} in an ASCII locale, with its temporary files in {@code folder}. */
  Program wisense(Path folder, String... arguments) throws IOException {
    return wisense(List.of(), folder, arguments);
  }

  /** The same, started by another program. */
  Program wisense(List<String> wrapper, Path folder, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.add(home.resolve("bin/wisense").toString());
    command.addAll(List.of(arguments));
    String options = String.join(" ", Program.QUICK_START) + " -Djava.io.tmpdir=" + folder;
    return new Program(folder, Map.of("LC_ALL", "C", "JAVA_OPTS", options), command);
  }

  Path clusterJar() {
    return home.resolve("flink/wisense-job.jar");
  }
}
