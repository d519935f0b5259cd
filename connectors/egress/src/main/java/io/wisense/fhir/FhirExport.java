package io.wisense.fhir;

import io.wisense.Internal;
import io.wisense.delivery.AttemptOutcome;
import io.wisense.delivery.DeliveryLoop;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.SkipLog;
import io.wisense.delivery.TaskGroup;
import io.wisense.fhir.IntervalCollector.Posting;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.staff.BedRegister;
import io.wisense.wardview.ActionBook;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * Posts an Observation for each stay and interval. A crash may repeat some, which the server knows
 * by their identifiers, and loses none.
 */
@Internal
public final class FhirExport {
  private final DeliveryLoop<MinuteSummary> loop;
  private final SkipLog skips;
  private volatile boolean stopping;

  /** {@code log} takes a line for every attempt. */
  public FhirExport(
      KafkaConnection kafka,
      FhirServer server,
      ObservationSettings settings,
      Consumer<String> log) {
    Consumer<String> shared = TaskGroup.sharedLog(log);
    skips = new SkipLog(shared);
    var register = new BedRegister();
    var actions = new ActionBook();
    var policy = new ObservationPolicy(settings, register, actions, skips);
    var outbox =
        new LetterOutbox<Posting>(
            kafka,
            posting -> post(policy.again(posting.observation()), server),
            "FHIR_REFUSED",
            shared);
    var input =
        new DeliveryLoop.Input<>(
            kafka.topics().minutes(),
            MinuteSummary.class,
            (partition, mark) -> new IntervalCollector(partition, mark, policy, outbox),
            List.of(
                register.staysRoute(kafka.topics()), actions.route(kafka.topics()).ifReadable()),
            "Posting each patient's rate every %s min to %s"
                .formatted(settings.intervalMin(), server.origin()));
    loop = new DeliveryLoop<>(kafka, input, outbox, () -> stopping, shared);
  }

  /**
   * Delivers until stopped, from where the consumer group left off.
   *
   * @param skipOld whether a new group starts at the next minute instead of the oldest
   */
  public void run(String group, boolean skipOld) throws IOException, InterruptedException {
    try {
      loop.run(group, skipOld);
    } finally {
      skips.flush();
    }
  }

  /** Makes {@link #run} return after the attempt in hand. For any thread. */
  public void stop() {
    stopping = true;
  }

  /**
   * A corrected admission can make two of one. A second attempt repeats both, which the server
   * recognises.
   */
  private static AttemptOutcome post(List<RateObservation> observations, FhirServer server)
      throws InterruptedException {
    AttemptOutcome outcome =
        AttemptOutcome.delivered("nothing to send, as its stay has changed or is erased");
    for (RateObservation observation : observations) {
      outcome = server.create(observation);
      if (outcome.kind() != AttemptOutcome.Kind.DELIVERED) {
        break;
      }
    }
    return outcome;
  }
}
