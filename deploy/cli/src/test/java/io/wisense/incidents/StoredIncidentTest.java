package io.wisense.incidents;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.job.options.JobOptions;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.care.SettingsSchedule;
import io.wisense.signal.chain.BatchReducer;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import io.wisense.staff.Verdict;
import io.wisense.testing.Fixtures;
import io.wisense.testing.Records;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

/** Every version's incident opens in this build, and raises its alert. */
class StoredIncidentTest {
  private static final Fixtures FIXTURES = new Fixtures("deploy/cli");
  private static final String FILE = "incident.avro";

  @Test
  void incidentKeepsItsVerdictAndTheBedsOwnLimit() throws IOException {
    if (Fixtures.renewing()) {
      renew();
    }
    assertThat(FIXTURES.versions()).isNotEmpty();
    for (Path version : FIXTURES.versions()) {
      IncidentFile file = IncidentFile.open(version.resolve(FILE));

      assertThat(file.incident().verdict()).isEqualTo(Verdict.REAL);
      assertThat(
              file.incident()
                  .sameIn(IncidentReplay.alerts(file, new JobOptions(Map.of())))
                  .map(file.incident()::laterS))
          .get(InstanceOfAssertFactories.LONG)
          .isBetween(-3L, 3L);
    }
  }

  /** The chest stops after 50 s, and the bed allows it 20 s. */
  private static void renew() throws IOException {
    Alert stop =
        Records.alert(
            "bed", Records.NIGHT.plusSeconds(70), AlertType.BREATHING_STOPPED, AlertStatus.RAISED);
    var settings =
        AlertSettings.newBuilder()
            .setDevice("bed")
            .setValidFrom(Records.NIGHT)
            .setChestStillS(20)
            .build();
    var incident =
        new Incident(
            stop,
            Verdict.REAL,
            new SettingsSchedule(List.of(settings)),
            Records.NIGHT,
            ZoneOffset.UTC,
            Records.NIGHT.plusSeconds(80));
    Scene scene =
        Scene.of(5, 10, Episode.breathing(16, 50), Episode.of(Activity.PAUSE, 60))
            .withLink(50, false);
    var reducer = new BatchReducer();
    IncidentFile.write(
        FIXTURES.currentWithout(FILE).resolve(FILE),
        incident,
        file -> {
          var batches = new SimulatedBatches("bed", scene, Records.NIGHT, Long.MAX_VALUE);
          for (int second = 0; second < 80; second++) {
            CsiBatch batch = batches.next();
            batch.setReplay(false);
            file.accept(reducer.apply(batch));
          }
          return 80;
        });
  }
}
