package io.wisense.stack;

import io.wisense.simulator.Scene;
import io.wisense.simulator.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Simulated capture files. */
final class Captures {
  private Captures() {}

  static String write(Path file, Scene scene, int seconds) throws IOException {
    var lines =
        Stream.generate(new Simulation(scene)::next)
            .takeWhile(packet -> packet.offsetUs() < seconds * 1_000_000L)
            .map(packet -> packet.firmwareLine());
    return Files.write(file, lines.toList()).toString();
  }
}
