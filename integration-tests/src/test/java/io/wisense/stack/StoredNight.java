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
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * The input behind a version's stored state. Each kind of state was saved part-way through it,
 * while an alert was open under the device's own settings.
 */
record StoredNight(List<CsiBatch> input) {
  static final Fixtures FIXTURES = new Fixtures("integration-tests");
  static final Map<String, String> OPTIONS = Map.of("device.offline-after", "1min");
  static final AlertSettings SETTINGS =
      AlertSettings.newBuilder()
          .setDevice("bed")
          .setValidFrom(Input.ORIGIN)
          .setRateHighBpm(20)
          .build();
  static final int SAVED_AT_S = 50;
  private static final int COMPARED_S = 5;

  private static boolean renewed;

  static List<Path> versions() throws IOException {
    return FIXTURES.versions();
  }

  static StoredNight of(Path version) throws IOException {
    List<CsiBatch> input = new ArrayList<>();
    try (var file =
        new DataFileReader<>(
            version.resolve("input.avro").toFile(), new SpecificDatumReader<>(CsiBatch.class))) {
      file.forEach(input::add);
    }
    return new StoredNight(input);
  }

  /** Writes the current version's input, once for all the tests that run side by side. */
  static synchronized StoredNight renew() throws IOException {
    if (renewed) {
      return of(FIXTURES.currentWithout());
    }
    renewed = true;
    Scene scene = Scene.of(1, 15, Episode.breathing(24, 60), Episode.breathing(14, 600));
    List<CsiBatch> input = Input.live("bed", scene.withLink(25, false), 120);
    try (var file = new DataFileWriter<>(new SpecificDatumWriter<>(CsiBatch.class))) {
      file.setCodec(CodecFactory.deflateCodec(9));
      file.create(
          CsiBatch.getClassSchema(), FIXTURES.currentWithout().resolve("input.avro").toFile());
      for (CsiBatch batch : input) {
        file.append(batch);
      }
    }
    return new StoredNight(input);
  }

  List<CsiBatch> beforeSaving() {
    return input.subList(0, SAVED_AT_S);
  }

  List<CsiBatch> afterSaving() {
    return input.subList(SAVED_AT_S, input.size());
  }

  /** Brings a running job to the moment of saving, and returns the alert that is open then. */
  Alert playUntilSaving(Site site, SharedStack.Job job) {
    byte[] settings = new WireCodec<>(AlertSettings.class).encode(SETTINGS);
    job.flush();
    site.send(site.kafka().topics().settings(), "bed", settings);
    site.send(site.kafka().topics().settings(), "other", new byte[1]);
    patiently().until(site::rejected, rejected -> !rejected.isEmpty());
    site.send(beforeSaving());
    site.awaitResults(SAVED_AT_S);
    return patiently().until(site::alerts, alerts -> !alerts.isEmpty()).get(0);
  }

  /** Checks the results that follow a restore for a gap or a new warm-up. */
  void assertCarriesOn(List<Respiration> results) throws UnusableBatchException {
    List<Respiration> expected = Input.undisturbed(input).subList(SAVED_AT_S, input.size());
    assertThat(results)
        .map(Respiration::getTime)
        .isEqualTo(expected.stream().map(Respiration::getTime).toList());
    // The state may come from an earlier method, so the rates need not be equal to the bit.
    for (int i = 0; i < COMPARED_S; i++) {
      assertThat(results.get(i).getState()).isEqualTo(State.BREATHING);
      assertThat(results.get(i).getRateBpm()).isCloseTo(expected.get(i).getRateBpm(), within(0.5));
    }
  }

  /** Checks that the alerts which follow a restore begin with the end of the open one. */
  void assertClears(String openId, Callable<List<Alert>> later) throws UnusableBatchException {
    Alert first = patiently().until(later, alerts -> !alerts.isEmpty()).get(0);
    assertThat(first.getId()).isEqualTo(openId);
    assertThat(first.getStatus()).isEqualTo(AlertStatus.CLEARED);
    // Once the fixture is 30 days old, the restored job rightly gives the alert up at once.
    if (!"EXPIRED".equals(first.getReason())) {
      List<AlertType> expected = alertsAfterSaving();
      assertThat(patiently().until(later, alerts -> alerts.size() >= expected.size()))
          .map(Alert::getType)
          .isEqualTo(expected);
    }
  }

  private List<AlertType> alertsAfterSaving() throws UnusableBatchException {
    var rules = new AlertRules("bed", Duration.ofMinutes(1), AlertState.INITIAL);
    return Input.undisturbed(input).stream()
        .flatMap(result -> rules.accept(result, Thresholds.DEFAULTS.with(SETTINGS)).stream())
        .filter(alert -> alert.getTime().isAfter(Input.ORIGIN.plusSeconds(SAVED_AT_S)))
        .map(Alert::getType)
        .toList();
  }
}
