package io.wisense.notify;

import io.wisense.Internal;
import io.wisense.delivery.DeliveryHealth;
import io.wisense.delivery.DeliveryLoop;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.TaskGroup;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Alert;
import io.wisense.staff.BedRegister;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Posts each alert to a webhook, and one of its own while the job is not monitoring. An offset is
 * committed only after its alert is dealt with.
 */
public final class Notifier {
  private final TaskGroup tasks = new TaskGroup();
  private final DeliveryLoop<Alert> alerts;
  private final Watchdog watchdog;
  private final @Nullable Escalator escalator;

  /** {@code log} takes a line for every attempt, from any thread. */
  public Notifier(KafkaConnection kafka, Webhook webhook, Consumer<String> log) {
    this(kafka, webhook, WatchdogSettings.DEFAULTS, null, Audience.ALL, log);
  }

  /** The same, with other settings for watching the job, and a second webhook if there is one. */
  @Internal
  public Notifier(
      KafkaConnection kafka,
      Webhook webhook,
      WatchdogSettings watching,
      @Nullable EscalationSettings escalation,
      Audience audience,
      Consumer<String> log) {
    Consumer<String> shared = TaskGroup.sharedLog(log);
    var beds = new BedRegister();
    LetterOutbox<Alert> outbox = webhook.outbox(kafka, beds, false, shared);
    String topic = kafka.topics().alerts();
    var input =
        new DeliveryLoop.Input<>(
            topic,
            Alert.class,
            (partition, mark) ->
                new AlertForwarding(outbox, webhook.isStyled(), audience, beds, shared),
            audience.lookUps(kafka.topics(), webhook, beds),
            "Posting " + topic + " to " + webhook.origin());
    alerts = new DeliveryLoop<>(kafka, input, outbox, tasks::isStopping, shared);
    watchdog = new Watchdog(kafka, watching, webhook.outbox(kafka, beds, false, shared), shared);
    escalator =
        escalation == null
            ? null
            : new Escalator(kafka, escalation, audience, watching.downAfter(), tasks, shared);
  }

  /**
   * Delivers until stopped, from where the consumer group left off. It waits for a Kafka that is
   * away.
   *
   * @param skipOld whether a new group starts at the next alert instead of the oldest
   */
  public void run(String group, boolean skipOld) throws IOException, InterruptedException {
    tasks.start("watchdog", () -> watchdog.run(group, skipOld, this::health, tasks::isStopping));
    if (escalator != null) {
      escalator.start(group + "-escalation", skipOld);
    }
    tasks.finish(() -> alerts.run(group, skipOld));
  }

  /** Makes {@link #run} return after the attempt in hand. For any thread. */
  public void stop() {
    tasks.stop();
  }

  /** Escalation that does not work stops the pings, since nothing else would show it. */
  private DeliveryHealth health() {
    DeliveryHealth health = alerts.health();
    return health == DeliveryHealth.FLOWING && escalator != null && !escalator.isWorking()
        ? DeliveryHealth.STALLED
        : health;
  }
}
