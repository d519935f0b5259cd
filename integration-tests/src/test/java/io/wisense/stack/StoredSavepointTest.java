package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.SharedBroker;
import io.wisense.embedded.EmbeddedKafka;
import io.wisense.schemas.Alert;
import io.wisense.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every version's savepoint opens in this build. */
@ExtendWith(SharedStack.Resolver.class)
class StoredSavepointTest {
  @BeforeAll
  static void renewIfAsked(SharedStack stack, @TempDir Path scratch) throws IOException {
    if (!Fixtures.renewing()) {
      return;
    }
    Path folder = StoredNight.FIXTURES.currentWithout("savepoint");
    // The test needs the same topic names, and empty topics.
    try (var broker = EmbeddedKafka.startIn(scratch.resolve("kafka"));
        var site = site(broker.servers(), folder);
        var job = stack.start(site)) {
      Alert raised = StoredNight.renew().playUntilSaving(site, job);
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
  @MethodSource("io.wisense.stack.StoredNight#versions")
  void savepointOpensWithNoNewWarmUpAndKeepsItsOpenAlert(Path folder, SharedStack stack)
      throws Exception {
    StoredNight night = StoredNight.of(folder);

    try (var site = site(SharedBroker.servers(), folder)) {
      site.send(night.input());
      // The savepoint has read past up to two records of this topic.
      site.send(site.kafka().topics().settings(), "other", null);
      site.send(site.kafka().topics().settings(), "other", null);

      try (var job = stack.restore(site, folder.resolve("savepoint"))) {
        night.assertCarriesOn(site.awaitResults(night.afterSaving().size()));
        night.assertClears(Files.readString(folder.resolve("open-alert")), site::alerts);
        assertThat(site.rejected()).isEmpty();
      }
    }
  }

  private static Site site(String servers, Path folder) throws IOException {
    return new Site(
        "stored-" + folder.getFileName(),
        Map.of("kafka.bootstrap.servers", servers),
        StoredNight.OPTIONS);
  }
}
