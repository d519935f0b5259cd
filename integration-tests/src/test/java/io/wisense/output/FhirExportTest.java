package io.wisense.output;

import static io.wisense.output.FakeJob.PATIENCE;
import static io.wisense.testing.Records.NIGHT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wisense.Receiver;
import io.wisense.RunningExport;
import io.wisense.fhir.FhirExport;
import io.wisense.fhir.FhirServer;
import io.wisense.fhir.ObservationSettings;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.care.Stay;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class FhirExportTest extends BrokerFixture {
  private static final String MINUTE =
      """
      {"device":"%s","time":"%s","seconds":60,"monitored_s":60,"present_s":60,"absent_s":0,
      "motion_s":0,"rate_s":60,"median_rate_bpm":%s,"exits":0,"pauses":[],"rate_low_bpm":8,
      "rate_high_bpm":25,"muted":[]}""";

  private final List<String> log = new CopyOnWriteArrayList<>();

  @Test
  void outageAndRestartsLoseAndRepeatNothingAndARefusalIsReported() throws Exception {
    admit("a");
    admit("b");
    try (var server = new Receiver()) {
      server.answerToKey = key -> 503;
      breathe("b", 0, 20);
      breathe("a", 0, 11);
      breathe("a", 1, 11);
      exportUntil(server, () -> !server.requests.isEmpty());

      server.answerToKey = key -> 204;
      exportUntil(server, () -> !server.taken().isEmpty());

      breathe("b", 1, 22);
      exportUntil(server, () -> server.taken().size() > 1);

      server.answerToKey = key -> 400;
      breathe("b", 2, 22);
      breathe("b", 3, 22);
      exportUntil(server, () -> log.toString().contains("NOT DELIVERED: b from 2026-12-21T03:02"));

      assertThat(server.requests)
          .filteredOn(request -> request.answer() == 204)
          .map(Receiver.Request::body)
          .satisfiesExactly(
              first -> assertThat(first).contains("Patient/id-a", "\"value\":11.0", "100%"),
              second -> assertThat(second).contains("Patient/id-b", "\"value\":20.0", "100%"));
    }
    assertThat(job.run("watch", "--rejected", "--no-follow").out()).contains("FHIR_REFUSED");
    assertThat(log.toString()).doesNotContain("hunter2", "secret-path", "Left out");
  }

  @Test
  void observationThatWaitsGoesToTheCorrectedPatientOrAfterAnErasureToNobody() throws Exception {
    admit("a");
    admit("b");
    try (var server = new Receiver()) {
      server.answerToKey = key -> 503;
      List.of("b", "a")
          .forEach(device -> List.of(0, 1).forEach(minute -> breathe(device, minute, 11)));
      exportUntil(
          server,
          () -> {
            if (server.requests.size() >= 2 && server.answerToKey.applyAsInt("") == 503) {
              job.succeed("admit", "a", "Resident A", "--correct", "--patient-id=right");
              job.send(job.kafka.topics().stays(), "b", null);
              await()
                  .atMost(PATIENCE)
                  .until(
                      () ->
                          server.requests.stream()
                                  .anyMatch(request -> request.body().contains("Patient/right"))
                              && log.toString().contains("Left out"));
              server.answerToKey = key -> 204;
            }
            return !server.taken().isEmpty();
          });

      assertThat(server.requests)
          .filteredOn(request -> request.answer() == 204)
          .singleElement()
          .extracting(Receiver.Request::body)
          .asString()
          .contains("Patient/right");
    }
  }

  private void admit(String device) {
    var stay = new Stay(device, device, "Resident A", "id-" + device, NIGHT, null);
    job.send(job.kafka.topics().stays(), device, new WireCodec<>(Stay.class).encode(stay));
  }

  private void breathe(String device, int minute, double rateBpm) {
    String json = MINUTE.formatted(device, NIGHT.plusSeconds(60L * minute), rateBpm);
    job.send(job.kafka.topics().minutes(), device, json.getBytes(UTF_8));
  }

  private void exportUntil(Receiver receiver, Callable<Boolean> done) throws Exception {
    var server = new FhirServer(receiver.url(), () -> "hunter2", PATIENCE);
    var export = new FhirExport(job.kafka, server, new ObservationSettings(2, 50), log::add);
    String group = job.kafka.topics().prefix();
    try (var running = new RunningExport(() -> export.run(group, false), export::stop)) {
      await().atMost(PATIENCE).until(done);
    }
  }
}
