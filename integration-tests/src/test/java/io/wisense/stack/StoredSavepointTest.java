package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.alerts.AlertRules;
import io.wisense.alerts.AlertState;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.WireCodec;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every version's savepoint opens in this build. It was taken part-way through a stored input,
 * while an alert was open under the device's own settings.
 */
@ExtendWith(SharedStack.Resolver.class)
class StoredSavepointTest {
  private static final Fixtures FIXTURES = new Fixtures("integration-tests");
  private static final Map<String, String> OPTIONS = Map.of("device.offline-after", "1min");
  private static final AlertSettings SETTINGS =
      AlertSettings.newBuilder()
          .setDevice("bed")
          .setValidFrom(Input.ORIGIN)
          .setRateHighBpm(20)
          .build();
  private static final int SAVED_AT_S = 50;
  private static final int COMPARED_S = 5;

  static List<Path> versions() throws IOException {
    return FIXTURES.versions();
  }

  @BeforeAll
  static void renewIfAsked(@TempDir Path scratch) throws IOException {
    if (!Fixtures.renewing()) {
      return;
    }
    Path folder = FIXTURES.emptyCurrent();
    Scene scene = Scene.of(1, 15, Episode.breathing(24, 60), Episode.breathing(14, 600));
    List<CsiBatch> input = Input.live("bed", scene.withLink(25, false), 120);
    try (var file = new DataFileWriter<>(new SpecificDatumWriter<>(CsiBatch.class))) {
      file.setCodec(CodecFactory.deflateCodec(9));
      file.create(CsiBatch.getClassSchema(), folder.resolve("input.avro").toFile());
      for (CsiBatch batch : input) {
        file.append(batch);
      }
    }
    // The test needs the same topic names, and empty topics.
    try (var own = new SharedStack();
        var site = site(own, folder);
        var job = own.start(site)) {
      byte[] settings = new WireCodec<>(AlertSettings.class).encode(SETTINGS);
      site.send(site.kafka().topics().settings(), "bed", settings);
      patiently().until(() -> own.metric("numRecordsIn", "operator_name=\"alert_rules\"") > 0);
      site.send(input.subList(0, SAVED_AT_S));
      site.awaitResults(SAVED_AT_S);
      Alert raised = patiently().until(site::alerts, alerts -> !alerts.isEmpty()).get(0);
      Files.writeString(folder.resolve("open-alert"), raised.getId());
      // A savepoint names the folder that it was written to, which should not be the checkout.
      Path stored = Files.createDirectory(folder.resolve("savepoint"));
      try (var files = Files.list(job.stopWithSavepoint(scratch))) {
        for (Path file : files.toList()) {
          Files.copy(file, stored.resolve(file.getFileName()));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("versions")
  void savepointOpensWithNoNewWarmUpAndKeepsItsOpenAlert(Path folder, SharedStack stack)
      throws Exception {
    List<CsiBatch> input = new ArrayList<>();
    try (var file =
        new DataFileReader<>(
            folder.resolve("input.avro").toFile(), new SpecificDatumReader<>(CsiBatch.class))) {
      file.forEach(input::add);
    }
    List<Respiration> undisturbed = Input.undisturbed(input);
    List<Respiration> expected = undisturbed.subList(SAVED_AT_S, input.size());
    try (var site = site(stack, folder)) {
      site.send(input);
      // The savepoint has read past one record of this topic.
      site.send(site.kafka().topics().settings(), "other", null);
      try (var job = stack.restore(site, folder.resolve("savepoint"))) {
        List<Respiration> results = site.awaitResults(expected.size());

        assertThat(results).map(Respiration::getTime).isEqualTo(times(expected));
        // The state may come from an earlier method, so the rates need not be equal to the bit.
        for (int i = 0; i < COMPARED_S; i++) {
          assertThat(results.get(i).getState()).isEqualTo(State.BREATHING);
          assertThat(results.get(i).getRateBpm())
              .isCloseTo(expected.get(i).getRateBpm(), within(0.5));
        }
        List<AlertType> later = alertsAfterTheSavepoint(undisturbed);
        List<Alert> alerts = patiently().until(site::alerts, all -> all.size() >= later.size());
        assertThat(alerts).map(Alert::getType).isEqualTo(later);
        assertThat(alerts.get(0).getId()).isEqualTo(Files.readString(folder.resolve("open-alert")));
        assertThat(alerts.get(0).getStatus()).isEqualTo(AlertStatus.CLEARED);
        assertThat(site.rejected()).isEmpty();
      }
    }
  }

  private static List<AlertType> alertsAfterTheSavepoint(List<Respiration> results) {
    var rules = new AlertRules("bed", Duration.ofMinutes(1), AlertState.INITIAL);
    return results.stream()
        .flatMap(result -> rules.accept(result, Thresholds.DEFAULTS.with(SETTINGS)).stream())
        .filter(alert -> alert.getTime().isAfter(Input.ORIGIN.plusSeconds(SAVED_AT_S)))
        .map(Alert::getType)
        .toList();
  }

  private static List<?> times(List<Respiration> results) {
    return results.stream().map(Respiration::getTime).toList();
  }

  private static Site site(SharedStack stack, Path folder) throws IOException {
    return stack.site("stored-" + folder.getFileName(), OPTIONS);
  }
}
