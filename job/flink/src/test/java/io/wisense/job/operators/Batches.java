package io.wisense.job.operators;

import io.wisense.schemas.CsiBatch;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Simulated input for the operators. */
final class Batches {
  static final Instant ORIGIN = Instant.parse("2026-03-01T02:00:00Z");

  private Batches() {}

  /** A whole file of steady breathing, a batch a second. */
  static List<CsiBatch> file(String device, int rateBpm, int seconds) {
    Scene scene = Scene.of(rateBpm, 10, Episode.breathing(rateBpm, 600)).withLink(50, false);
    List<CsiBatch> batches = new ArrayList<>();
    new SimulatedBatches(device, scene, ORIGIN, seconds).forEachRemaining(batches::add);
    return batches;
  }
}
