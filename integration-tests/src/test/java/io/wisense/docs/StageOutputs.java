package io.wisense.docs;

import io.wisense.bridge.CaptureReader;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.chain.StageWrapper;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** All that each stage of the default profile gives for one capture, by the stage's uid. */
final class StageOutputs implements StageWrapper {
  private final Map<String, List<Second<?>>> byStage = new HashMap<>();

  static StageOutputs of(Path capture) throws IOException, UnusableBatchException {
    var outputs = new StageOutputs();
    var framing = new Framing();
    Stage<Frame, Respiration> stages = Chain.stages(Profile.DEFAULT, outputs);
    try (var reader = CaptureReader.open(SourceSpec.file(capture))) {
      while (reader.hasNext()) {
        framing.accept(reader.next(), frame -> stages.apply(outputs.keep("framing", frame)));
      }
    }
    return outputs;
  }

  @Override
  public <I, O> Stage<I, O> wrap(String uid, Supplier<Stage<I, O>> fresh) {
    Stage<I, O> stage = fresh.get();
    return second -> keep(uid, stage.apply(second));
  }

  /** The seconds for which a stage gave a value. */
  <T> List<Second<T>> all(String uid, Class<T> type) {
    return byStage.get(uid).stream()
        .filter(second -> second.value() != null)
        .map(second -> second.map(type::cast))
        .toList();
  }

  /** What a stage gave for the second that ends at {@code endS}. */
  <T> T at(long endS, String uid, Class<T> type) {
    return all(uid, type).stream()
        .filter(second -> second.stamp().endS() == endS)
        .findFirst()
        .orElseThrow()
        .value();
  }

  private <T> Second<T> keep(String uid, Second<T> second) {
    byStage.computeIfAbsent(uid, key -> new ArrayList<>()).add(second);
    return second;
  }
}
