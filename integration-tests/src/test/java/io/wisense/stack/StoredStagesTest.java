package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Profile;
import io.wisense.signal.Stage;
import io.wisense.signal.Stateful;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.chain.StageWrapper;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.testing.Fixtures;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every version's stages of the paper profile open in this build. The savepoint holds those of the
 * default profile. Each file is a format version and then the stage's own bytes.
 */
class StoredStagesTest {
  private static final String FOLDER = "paper-stages";

  @BeforeAll
  static void renewIfAsked() throws Exception {
    if (!Fixtures.renewing()) {
      return;
    }
    var stages = new PaperStages();
    stages.results(StoredNight.renew().beforeSaving());
    Path folder =
        Files.createDirectory(StoredNight.FIXTURES.currentWithout(FOLDER).resolve(FOLDER));
    for (var stage : stages.stateful.entrySet()) {
      try (var out = new DataOutputStream(Files.newOutputStream(folder.resolve(stage.getKey())))) {
        out.writeByte(stage.getValue().formatVersion());
        stage.getValue().writeTo(out);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("io.wisense.stack.StoredNight#versions")
  void restoredStagesGiveTheResultsOfAnUndisturbedRun(Path version) throws Exception {
    StoredNight night = StoredNight.of(version);
    var undisturbed = new PaperStages();
    undisturbed.results(night.beforeSaving());
    var restored = new PaperStages();

    for (var stage : restored.stateful.entrySet()) {
      try (var in =
          new DataInputStream(
              Files.newInputStream(version.resolve(FOLDER).resolve(stage.getKey())))) {
        stage.getValue().readFrom(in, in.readUnsignedByte());
        assertThat(in.read()).as("a byte left over in %s", stage.getKey()).isNegative();
      }
    }

    List<CsiBatch> next = night.afterSaving().subList(0, 3);
    assertThat(restored.results(next)).hasSize(3).isEqualTo(undisturbed.results(next));
  }

  private static final class PaperStages implements StageWrapper {
    private final Framing framing = new Framing();
    private final Map<String, Stateful> stateful = new HashMap<>(Map.of("framing", framing));
    private final Stage<Frame, Respiration> stages = Chain.stages(Profile.PAPER, this);

    @Override
    public <I, O> Stage<I, O> wrap(String uid, Supplier<Stage<I, O>> fresh) {
      Stage<I, O> stage = fresh.get();
      if (stage instanceof Stateful remembering) {
        stateful.put(uid, remembering);
      }
      return stage;
    }

    List<Respiration> results(List<CsiBatch> batches) throws UnusableBatchException {
      List<Respiration> results = new ArrayList<>();
      for (CsiBatch batch : batches) {
        framing.accept(batch, frame -> results.add(stages.apply(frame).value()));
      }
      return results;
    }
  }
}
