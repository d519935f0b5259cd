package io.wisense.homeassistant;

import io.wisense.Internal;
import io.wisense.delivery.AttemptOutcome;
import io.wisense.delivery.DeliveryLoop;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.SkipLog;
import io.wisense.delivery.TaskGroup;
import io.wisense.homeassistant.MqttSession.Handling;
import io.wisense.kafka.KafkaConnection;
import io.wisense.net.MqttEndpoint;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows each live bed in Home Assistant. A state is published while it is current or not at all.
 * Alerts are also events, which wait for a broker that is away and reach it at least once.
 */
@Internal
public final class MqttExport {
  /** Well below the second between two results. */
  private static final Duration ROUND = Duration.ofMillis(250);

  private static final Duration RECONNECT_PAUSE = Duration.ofSeconds(1);

  private final TaskGroup tasks = new TaskGroup();
  private final MqttEndpoint login;
  private final MqttSettings settings;
  private final MqttTopics topics;
  private final Consumer<String> log;
  private final SkipLog skips;
  private final BedBoard board;
  private final BoardFeed feed;
  private final HomeAssistantWatch homeAssistant = new HomeAssistantWatch();
  private final LetterOutbox<Alert> outbox;
  private final DeliveryLoop<Alert> events;
  private volatile @Nullable MqttSession session;
  private String toldTrouble = "";

  /** {@code log} takes lines from any thread. */
  public MqttExport(
      KafkaConnection kafka, MqttEndpoint login, MqttSettings settings, Consumer<String> log) {
    this.login = login;
    this.settings = settings;
    this.log = TaskGroup.sharedLog(log);
    topics = new MqttTopics(kafka.topics().prefix(), settings.discoveryPrefix());
    skips = new SkipLog(this.log);
    board = new BedBoard(settings.staleAfter(), skips);
    feed = new BoardFeed(kafka, board, this.log);
    outbox = new LetterOutbox<>(kafka, this::publishEvent, "MQTT_REFUSED", this.log);
    var input =
        new DeliveryLoop.Input<>(
            kafka.topics().alerts(),
            Alert.class,
            (partition, mark) -> new AlertEvents(outbox),
            List.of(),
            "Following " + kafka.topics().alerts());
    events = new DeliveryLoop<>(kafka, input, outbox, tasks::isStopping, this.log);
  }

  /** Publishes until stopped. A new consumer group starts its events at the next alert. */
  public void run(String group) throws IOException, InterruptedException {
    tasks.start("mqtt-events", () -> events.run(group, true));
    tasks.start("mqtt-states", this::publishStates);
    tasks.finish(() -> feed.run(tasks::isStopping));
  }

  /** Makes {@link #run} return soon. For any thread. */
  public void stop() {
    tasks.stop();
  }

  private void publishStates() throws InterruptedException {
    while (!tasks.isStopping()) {
      if (feed.isInformed()) {
        connectAndPublish();
      } else {
        Thread.sleep(ROUND.toMillis());
      }
    }
  }

  private void connectAndPublish() throws InterruptedException {
    try (var opened = new MqttSession(login, topics, homeAssistant)) {
      var publisher = new StatePublisher(opened, topics, settings, board);
      publisher.publishRound(homeAssistant.takeStart());
      session = opened;
      toldTrouble = "";
      boolean listened = false;
      log.accept("Publishing to " + login);
      while (!tasks.isStopping()) {
        Thread.sleep(ROUND.toMillis());
        if (!opened.isOpen()) {
          throw new IOException(
              "the connection was lost. If that goes on, check that no second export uses this broker.");
        }
        publisher.publishRound(homeAssistant.takeStart());
        skips.report(Instant.now());
        boolean listens = homeAssistant.listens(Instant.now());
        if (listens && !listened) {
          outbox.retryNow();
        }
        listened = listens;
      }
      opened.publish(topics.status(), MqttSession.OFFLINE, Handling.RETAINED);
    } catch (IOException e) {
      session = null;
      homeAssistant.brokerIsAway(Instant.now());
      String trouble = "NOT PUBLISHING to " + login + ", will retry: " + e.getMessage();
      if (!trouble.equals(toldTrouble)) {
        toldTrouble = trouble;
        log.accept(trouble);
      }
      Thread.sleep(RECONNECT_PAUSE.toMillis());
    }
  }

  private AttemptOutcome publishEvent(Alert alert) {
    MqttSession opened = session;
    if (opened == null) {
      return AttemptOutcome.failed("not connected");
    }
    if (!homeAssistant.listens(Instant.now())) {
      return AttemptOutcome.failed("Home Assistant is not back yet");
    }
    try {
      String event = AlertEvents.json(alert, Instant.now());
      opened.publish(topics.alert(Alerts.bedOf(alert)), event, Handling.CONFIRMED);
      return AttemptOutcome.delivered("the broker has it");
    } catch (IOException e) {
      return AttemptOutcome.failed(String.valueOf(e.getMessage()));
    }
  }
}
