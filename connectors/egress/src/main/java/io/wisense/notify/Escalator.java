package io.wisense.notify;

import io.wisense.consumers.TopicRoute;
import io.wisense.delivery.DeliveryHealth;
import io.wisense.delivery.DeliveryLoop;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.TaskGroup;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Alert;
import io.wisense.wardview.WardView;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;

/**
 * Serves the second webhook. It has threads and consumer groups of its own, so that neither webhook
 * can hold the other up.
 */
final class Escalator {
  /** What fails here needs an operator, such as a missing access rule. */
  private static final Duration RETRY_PAUSE = Duration.ofSeconds(30);

  private final KafkaConnection kafka;
  private final TaskGroup tasks;
  private final Consumer<String> log;
  private final DeliveryLoop<Alert> alerts;
  private final Watchdog watchdog;

  Escalator(
      KafkaConnection kafka,
      EscalationSettings settings,
      Audience audience,
      Duration downAfter,
      TaskGroup tasks,
      Consumer<String> sharedLog) {
    this.kafka = kafka;
    this.tasks = tasks;
    Consumer<String> prefixed = line -> sharedLog.accept("Escalation: " + line);
    log = prefixed;
    Webhook webhook = settings.webhook();
    var ward = new WardView();
    LetterOutbox<Alert> outbox = webhook.outbox(kafka, ward.register(), true, log);
    List<TopicRoute<?>> lookUps =
        new ArrayList<>(audience.lookUps(kafka.topics(), webhook, ward.register()));
    lookUps.add(ward.actions().route(kafka.topics()));
    if (!webhook.namesOccupants()) {
      // An alert that ended with the last occupant does not escalate for the next.
      lookUps.add(ward.register().staysRoute(kafka.topics()).ifReadable());
    }
    var input =
        new DeliveryLoop.Input<>(
            kafka.topics().alerts(),
            Alert.class,
            (partition, mark) ->
                new EscalationPolicy(
                    settings.after(),
                    ward,
                    audience,
                    EscalationMark.parse(mark, Instant.now()),
                    outbox,
                    prefixed),
            lookUps,
            "Alerts that nobody acknowledges in %s s go to %s"
                .formatted(settings.after().toSeconds(), webhook.origin()));
    alerts = new DeliveryLoop<>(kafka, input, outbox, tasks::isStopping, log);
    // Nobody can acknowledge MONITORING_DOWN, so it escalates whenever it lasts.
    var watching = new WatchdogSettings(downAfter.plus(settings.after()), null);
    watchdog =
        new Watchdog(kafka, watching, webhook.outbox(kafka, ward.register(), true, log), log);
  }

  void start(String group, boolean skipOld) {
    tasks.start("escalation", () -> deliver(group, skipOld));
    tasks.start(
        "escalation-watchdog",
        () -> watchdog.run(group, skipOld, alerts::health, tasks::isStopping));
  }

  /** For any thread. */
  boolean isWorking() {
    return alerts.health() == DeliveryHealth.FLOWING && !watchdog.isFailing();
  }

  /** A failure must not end the process, which also serves the first webhook. */
  private void deliver(String group, boolean skipOld) throws InterruptedException {
    while (!tasks.isStopping()) {
      try {
        alerts.run(group, skipOld);
      } catch (IOException e) {
        pauseAfter(e);
      } catch (KafkaException e) {
        pauseAfter(kafka.explain(e));
      }
    }
  }

  private void pauseAfter(IOException failure) throws InterruptedException {
    log.accept("NOT WORKING, will retry. " + failure.getMessage());
    long endNs = System.nanoTime() + RETRY_PAUSE.toNanos();
    while (!tasks.isStopping() && System.nanoTime() - endNs < 0) {
      Thread.sleep(100);
    }
  }
}
