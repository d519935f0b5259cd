package io.wisense;

import static org.awaitility.Awaitility.await;

import io.wisense.history.HistoryService;
import io.wisense.history.database.DatabaseAddress;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.kafka.KafkaConnection;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.NightClock;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** The history on a thread of its own. Closing stops it, and throws if it had failed. */
public final class RunningHistory implements AutoCloseable {
  public final List<String> log = new CopyOnWriteArrayList<>();
  public final HistoryDatabase database;
  private final HistoryService service;
  private final FutureTask<Void> run;

  public RunningHistory(KafkaConnection kafka, String url) {
    database = new HistoryDatabase(DatabaseAddress.parse(url, null));
    service = new HistoryService(kafka, database, log::add);
    var started = new CountDownLatch(1);
    run =
        new FutureTask<>(
            () -> {
              service.run(
                  kafka.topics().prefix() + "-history",
                  Map.of("time-zone", "UTC"),
                  all -> started.countDown());
              return null;
            });
    new Thread(run).start();
    await().atMost(Duration.ofSeconds(90)).until(() -> started.getCount() == 0 || run.isDone());
  }

  /** The start of the night that ended last, or of one before it. */
  public static Instant nightBegan(int nightsEarlier) {
    NightClock clock = HistorySettings.of(Map.of("time-zone", "UTC")).clock();
    return clock
        .span(
            clock.firstUnfinishedAt(Instant.now().minusSeconds(600)).minusDays(1L + nightsEarlier))
        .from();
  }

  public long minutes() throws IOException {
    return database.read(sql -> sql.number("SELECT COUNT(*) FROM minutes"));
  }

  @Override
  public void close() throws ExecutionException, InterruptedException {
    service.stop();
    run.get();
  }
}
