package io.wisense.stack;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Profile;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Simulated devices, light enough for a test, and what they should give. */
final class Input {
  static final Instant ORIGIN = Instant.parse("2026-03-01T02:00:00Z");

  private Input() {}

  static Scene breathing(int rateBpm) {
    return Scene.of(rateBpm, 10, Episode.breathing(rateBpm, 3600)).withLink(50, false);
  }

  /** A whole file, a batch a second. */
  static List<CsiBatch> file(String device, Scene scene, int seconds) {
    return file(device, scene, ORIGIN, seconds);
  }

  private static List<CsiBatch> file(String device, Scene scene, Instant origin, int seconds) {
    List<CsiBatch> batches = new ArrayList<>();
    new SimulatedBatches(device, scene, origin, seconds).forEachRemaining(batches::add);
    return batches;
  }

  /** The first seconds of a live device. */
  static List<CsiBatch> live(String device, Scene scene, int seconds) {
    return live(device, scene, ORIGIN, seconds);
  }

  static List<CsiBatch> live(String device, Scene scene, Instant origin, int seconds) {
    List<CsiBatch> batches = file(device, scene, origin, seconds);
    for (CsiBatch batch : batches) {
      batch.setReplay(false);
      batch.setLast(false);
    }
    return batches;
  }

  /** The devices' batches as a bridge would send them: second after second. */
  static List<CsiBatch> together(List<List<CsiBatch>> devices) {
    return devices.stream()
        .flatMap(List::stream)
        .sorted((a, b) -> Long.compare(a.getSequence(), b.getSequence()))
        .toList();
  }

  /** The results of the plain stages, with no Flink, no Kafka and no disturbance. */
  static List<Respiration> undisturbed(List<CsiBatch> batches) throws UnusableBatchException {
    Map<String, Chain> chains = new HashMap<>();
    List<Respiration> results = new ArrayList<>();
    for (CsiBatch batch : batches) {
      chains
          .computeIfAbsent(batch.getDevice(), device -> new Chain(Profile.DEFAULT))
          .accept(batch, results::add);
    }
    return results;
  }
}
