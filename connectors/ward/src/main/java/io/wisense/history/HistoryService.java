package io.wisense.history;

import io.wisense.Internal;
import io.wisense.history.database.DatabaseException;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.evidence.EvidenceCollector;
import io.wisense.kafka.KafkaAwayException;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;

/**
 * Keeps the history until it is stopped. After any failure it begins again at its committed
 * offsets.
 */
@Internal
public final class HistoryService {
  private static final Duration RETRY_PAUSE = Duration.ofSeconds(2);

  /** Nights end, and others erase, also while no record comes. */
  private static final Duration REVIEW_EVERY = Duration.ofSeconds(30);

  private static final Duration TIDY_EVERY = Duration.ofHours(24);

  private static final Duration NUDGE_EVERY = Duration.ofHours(1);

  /** How long a stop waits for a backlog. What is left is stored at the next start. */
  private static final Duration LAST_RECORDS = Duration.ofSeconds(5);

  private final KafkaConnection kafka;
  private final HistoryDatabase database;
  private final HistoryWriter writer;
  private final EvidenceCollector evidence;
  private final Consumer<String> log;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private String trouble = "";
  private Instant nextTidy = Instant.MIN;
  private Instant nextNudge = Instant.MIN;

  /** {@code log} takes lines for the user. */
  public HistoryService(KafkaConnection kafka, HistoryDatabase database, Consumer<String> log) {
    this.kafka = kafka;
    this.database = database;
    this.log = line -> log.accept(UserText.printable(line));
    writer = new HistoryWriter(database, InstantSource.system(), this.log);
    evidence = new EvidenceCollector(kafka, database, this.log);
  }

  /**
   * Returns once stopped. It waits for a database or a Kafka that is away, but at the start any
   * other failure is thrown.
   *
   * @param settings those to change, by the names of their flags
   * @param started takes all the settings, once storing has begun
   */
  public void run(
      String group, Map<String, String> settings, Consumer<SortedMap<String, String>> started)
      throws IOException, InterruptedException {
    boolean running = false;
    do {
      try {
        SortedMap<String, String> all = writer.prepare(settings);
        try (var feed = new HistoryFeed(kafka, group, database, writer, log)) {
          if (!running) {
            started.accept(all);
          }
          running = true;
          follow(feed);
        }
        return;
      } catch (IOException | KafkaException e) {
        IOException cause = e instanceof IOException known ? known : kafka.explain(e);
        if (!running && !isOutage(cause)) {
          throw cause;
        }
        report(String.valueOf(cause.getMessage()));
        if (cause instanceof DatabaseException failure && failure.isDamage()) {
          database.mend(log);
        }
      }
    } while (!stopping.await(RETRY_PAUSE.toMillis(), TimeUnit.MILLISECONDS));
  }

  /** Makes {@link #run} store what has arrived, and return. For any thread. */
  public void stop() {
    stopping.countDown();
  }

  private void follow(HistoryFeed feed) throws IOException, InterruptedException {
    Instant nextReview = Instant.MIN;
    do {
      if (feed.storeNext()) {
        nextReview = Instant.MIN;
      }
      // Half of a backlog's night would be judged as the whole.
      if (feed.isCaughtUp() && Instant.now().isAfter(nextReview)) {
        review();
        nextReview = Instant.now().plus(REVIEW_EVERY);
      }
      evidence.collect();
    } while (stopping.getCount() > 0);
    Instant giveUp = Instant.now().plus(LAST_RECORDS);
    while (!feed.isCaughtUp() && Instant.now().isBefore(giveUp)) {
      feed.storeNext();
    }
    if (feed.isCaughtUp()) {
      feed.storeRest();
    }
  }

  private void review() throws IOException, InterruptedException {
    if (Instant.now().isAfter(nextTidy)) {
      writer.tidy();
      nextTidy = Instant.now().plus(TIDY_EVERY);
    }
    writer.review();
    if (Instant.now().isAfter(nextNudge)) {
      database.write(sql -> Outbox.nudge(sql, Instant.now()));
      nextNudge = Instant.now().plus(NUDGE_EVERY);
    }
    Outbox.send(database, kafka);
    if (!trouble.isEmpty()) {
      log.accept("The history is up to date again.");
    }
    trouble = "";
  }

  private void report(String cause) {
    if (!cause.equals(trouble)) {
      log.accept("The history waits, and loses nothing that Kafka still holds. " + cause);
    }
    trouble = cause;
  }

  private static boolean isOutage(IOException failure) {
    return failure instanceof KafkaAwayException
        || (failure instanceof DatabaseException refusal && refusal.isOutage());
  }
}
