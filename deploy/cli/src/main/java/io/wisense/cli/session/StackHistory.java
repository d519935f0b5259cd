package io.wisense.cli.session;

import io.wisense.embedded.Steps;
import io.wisense.history.HistoryService;
import io.wisense.history.HistoryWriter;
import io.wisense.history.database.DatabaseAddress;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.kafka.KafkaConnection;
import io.wisense.nights.HistorySettings;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * The history of an embedded stack, on a thread of its own. Its failure does not stop monitoring.
 */
final class StackHistory implements AutoCloseable {
  private final HistoryDatabase database;
  private final HistoryService service;
  private final Future<?> ended;

  StackHistory(
      KafkaConnection kafka,
      Path file,
      Map<String, String> settings,
      InputProvider supply,
      Consumer<String> warnings) {
    database = new HistoryDatabase(DatabaseAddress.ofFile(file));
    service = new HistoryService(kafka, database, warnings);
    ended =
        Steps.start(
            "history",
            () -> {
              try {
                database.mend(line -> warnings.accept(UserText.printable(line)));
                var writer = new HistoryWriter(database, InstantSource.system(), warnings);
                supply.makeUpThePast(
                    kafka, writer, HistorySettings.of(writer.prepare(settings)).clock());
                service.run(kafka.topics().prefix() + "-history", settings, all -> {});
              } catch (IOException | RuntimeException e) {
                warnings.accept(
                    UserText.printable(
                        "NO HISTORY IS STORED. Mend this and start again, and it catches up: "
                            + e.getMessage()));
              }
            });
  }

  HistoryDatabase database() {
    return database;
  }

  /** Waits until what the job has written is stored. */
  @Override
  public void close() throws IOException {
    service.stop();
    Steps.await("the history failed", ended);
  }
}
