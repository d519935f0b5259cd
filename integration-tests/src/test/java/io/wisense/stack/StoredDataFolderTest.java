package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.consumers.SettingsTopic;
import io.wisense.embedded.DataFolder;
import io.wisense.embedded.EmbeddedJob;
import io.wisense.embedded.EmbeddedStack;
import io.wisense.embedded.Ports;
import io.wisense.job.options.JobOptions;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every version's folder from {@code run --data} opens whole in this build. */
class StoredDataFolderTest {
  private static final String ARCHIVE = "data-folder.tar.gz";
  private static final JobOptions OPTIONS = new JobOptions(StoredNight.OPTIONS);

  @BeforeAll
  static void renewIfAsked(@TempDir Path scratch) throws Exception {
    if (!Fixtures.renewing()) {
      return;
    }
    try (var folder = DataFolder.open(scratch.resolve("data"));
        var stack = new EmbeddedStack(OPTIONS, folder, new Ports(0, 0, 0));
        var site = site(stack)) {
      EmbeddedJob job = stack.startJob();
      StoredNight.renew().playUntilSaving(site, new SharedStack.Job(job));
      stack.stop(job);
    }
    tar(scratch, "czf", StoredNight.FIXTURES.currentWithout().resolve(ARCHIVE), "-C", "data", ".");
  }

  @ParameterizedTest
  @MethodSource("io.wisense.stack.StoredNight#versions")
  void folderKeepsItsResultsThresholdsWindowsAndOpenAlert(Path version, @TempDir Path scratch)
      throws Exception {
    StoredNight night = StoredNight.of(version);
    Path data = Files.createDirectory(scratch.resolve("data"));
    tar(scratch, "xzf", version.resolve(ARCHIVE), "-C", "data");

    try (var folder = DataFolder.open(data);
        var stack = new EmbeddedStack(OPTIONS, folder, new Ports(0, 0, 0));
        var site = site(stack)) {
      // At once: half a minute after its start, the broker drops what is past its retention.
      assertThat(site.awaitResults(StoredNight.SAVED_AT_S)).hasSize(StoredNight.SAVED_AT_S);
      Alert open = patiently().until(site::alerts, alerts -> !alerts.isEmpty()).get(0);
      assertThat(new SettingsTopic(site.kafka()).read(settings -> {}, warning -> {}))
          .containsEntry("bed", StoredNight.SETTINGS);

      try (var job = new SharedStack.Job(stack.startJob())) {
        site.send(night.afterSaving());

        List<Respiration> results = site.awaitResults(night.input().size());
        night.assertCarriesOn(results.subList(StoredNight.SAVED_AT_S, results.size()));
        night.assertClears(open.getId(), () -> site.alerts().stream().skip(1).toList());
      }
    }
  }

  private static Site site(EmbeddedStack stack) throws IOException {
    return new Site(
        "wisense", Map.of("kafka.bootstrap.servers", stack.kafka().servers()), Map.of());
  }

  private static void tar(Path folder, Object... arguments) throws Exception {
    var command = Stream.concat(Stream.of("tar"), Stream.of(arguments).map(Object::toString));
    new Program(folder, Map.of(), command.toList()).ends(0);
  }
}
