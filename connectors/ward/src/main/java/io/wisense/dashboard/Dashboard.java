package io.wisense.dashboard;

import io.wisense.Internal;
import io.wisense.consumers.TopicReader;
import io.wisense.dashboard.access.AccessGuard;
import io.wisense.history.HistoryReader;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.kafka.KafkaConnection;
import io.wisense.staff.StaffDesk;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running ward page. It reads the topics on a thread of its own. */
public final class Dashboard implements AutoCloseable {
  private static final Duration RETRY_PAUSE = Duration.ofSeconds(2);

  /** Closing does not wait longer for a reader that is trying to reach the broker. */
  private static final long CLOSE_S = 5;

  private final WebServer server;
  private final WardState ward;
  private final KafkaConnection kafka;
  private final StaffDesk desk;
  private final TopicFollower follower;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  private Dashboard(WebServer server, WardState ward, KafkaConnection kafka, StaffDesk desk) {
    this.desk = desk;
    this.server = server;
    this.ward = ward;
    this.kafka = kafka;
    follower = new TopicFollower(ward, RETRY_PAUSE, kafka::explain);
  }

  /**
   * Starts with the last minutes of results, and every alert that Kafka still holds.
   *
   * @param warnings takes lines for the user
   * @throws IOException if the broker or a topic is not there, or the port is taken
   */
  public static Dashboard start(
      KafkaConnection kafka, DashboardSettings settings, Consumer<String> warnings)
      throws IOException {
    return start(kafka, settings, null, ZoneId.systemDefault(), warnings);
  }

  /**
   * The same with the stored nights, from a database that need not be there yet. {@code zone} holds
   * unless that or a facility file gives one.
   */
  @Internal
  public static Dashboard start(
      KafkaConnection kafka,
      DashboardSettings settings,
      @Nullable HistoryDatabase history,
      ZoneId zone,
      Consumer<String> warnings)
      throws IOException {
    var ward = new WardState(InstantSource.system(), settings.staleAfter(), warnings);
    var desk = new StaffDesk(kafka, ward::beds, ward.limits()::isUsable, ward::action);
    var guard =
        new AccessGuard(
            settings.token(), settings.staff(), settings.address().isLoopbackAddress(), warnings);
    HistoryReader stored = history == null ? null : new HistoryReader(history);
    var api =
        new WardApi(
            guard,
            ward,
            new StaffActions(ward, desk),
            stored == null ? null : new HistoryViews(stored, ward, InstantSource.system()),
            new EvidenceView(kafka, ward, stored),
            new FacilityZone(ward, stored, zone));
    var reader = WardTopics.open(kafka, ward);
    try {
      var dashboard = new Dashboard(WebServer.start(settings, api), ward, kafka, desk);
      var thread = new Thread(() -> dashboard.follow(reader), "dashboard");
      thread.setDaemon(true);
      thread.start();
      return dashboard;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /** The page's address, without the token. */
  public URI address() {
    return server.address();
  }

  /** Waits until the page is closed. */
  public void await() {
    ended.join();
  }

  @Override
  public void close() {
    follower.stop();
    server.close();
    desk.close();
    ended.completeOnTimeout(null, CLOSE_S, TimeUnit.SECONDS).join();
  }

  private void follow(TopicReader first) {
    try {
      follower.follow(() -> read(first), () -> read(WardTopics.open(kafka, ward)));
    } finally {
      ended.complete(null);
    }
  }

  private void read(TopicReader reader) throws IOException {
    try (reader) {

      reader.drain();
      follower.caughtUp();
      while (!follower.isStopped()) {
        ward.setFeed(reader.connected() ? FeedState.CONNECTED : FeedState.LOST);
        reader.poll(Duration.ofMillis(200));
      }
    }
  }
}
