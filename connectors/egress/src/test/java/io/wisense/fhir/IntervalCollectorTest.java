package io.wisense.fhir;

import static io.wisense.fhir.Minutes.at;
import static io.wisense.fhir.Minutes.minute;
import static io.wisense.fhir.Minutes.stay;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.delivery.AttemptOutcome;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.SkipLog;
import io.wisense.fhir.IntervalCollector.Posting;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.BedRegister;
import io.wisense.wardview.ActionBook;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Intervals are of 5 minutes here, and need a rate in 40% of the time. */
class IntervalCollectorTest {
  private final List<String> log = new ArrayList<>();
  private final List<String> posted = new ArrayList<>();
  private final List<MinuteSummary> topic = new ArrayList<>();
  private final BedRegister register = new BedRegister();
  private final SkipLog skips = new SkipLog(log::add);
  private LetterOutbox<Posting> outbox;
  private IntervalCollector collector;

  @BeforeEach
  void admitAndStart() {
    register.put(stay("a", "pa"));
    register.put(stay("b", "pb"));
    start("", 0);
  }

  @Test
  void intervalIsPostedOnceItsLastMinuteIsWholeOrTheNextHasBegun() throws Exception {
    breathe("a", 0, 3);
    breathe("b", 0, 3);
    assertThat(deliver(Instant.now())).isEmpty();

    breathe("a", 4, 4);
    breathe("b", 5, 5);

    assertThat(deliver(null)).containsExactly("pa 03:00 100%", "pb 03:00 80%");
  }

  @Test
  void repeatsCountOnceAndTheFullerSummaryOfAMinuteHolds() throws Exception {
    MinuteSummary part = minute("a", 0, 6, 14);
    part.setSeconds(6);
    write(part);
    breathe("a", 0, 6);
    write(part);
    assertThat(deliver(null)).containsExactly("pa 03:00 100%");

    breathe("a", 3, 9);

    assertThat(deliver(null)).containsExactly("pa 03:05 100%");
  }

  @Test
  void silentDeviceIsPostedWhenItsTimeIsUpButNotDuringABacklog() throws Exception {
    breathe("a", 0, 1);
    assertThat(deliver(null)).isEmpty();
    assertThat(collector.firstHeldOffset()).hasValue(0);

    assertThat(deliver(later())).containsExactly("pa 03:00 40%");
    assertThat(collector.firstHeldOffset()).isEmpty();
  }

  @Test
  void intervalThatAnOutageSplitIsJudgedAsAWhole() throws Exception {
    breathe("a", 0, 0);
    assertThat(deliver(later())).isEmpty();

    breathe("a", 4, 4);

    assertThat(deliver(null)).containsExactly("pa 03:00 40%");
  }

  @Test
  void clockThatIsSetBackHidesNothing() throws Exception {
    breathe("a", 500, 520);
    deliver(null);

    breathe("a", 0, 4);

    assertThat(deliver(null)).containsExactly("pa 03:00 100%");
  }

  @Test
  void eachOccupantGetsOnlyTheMinutesThatWereWhollyTheirs() throws Exception {
    Instant change = at(2).plusSeconds(30);
    register.put(new Stay("stay-a", "a", "Leaving", "pa", at(-600), change));
    register.put(new Stay("next", "a", "Coming", "next", change, null));

    breathe("a", 0, 4);

    assertThat(deliver(null)).containsExactly("pa 03:00 40%", "next 03:00 40%");
  }

  @Test
  void whatGivesNoObservationIsLoggedWithItsReason() throws Exception {
    register.put(stay("nameless", null));
    register.put(stay("odd", "../Group/1"));
    List.of("nameless", "odd", "vacant").forEach(device -> breathe(device, 0, 4));
    write(minute("a", 0, 60, 14));
    write(minute("a", 4, 59, 14));
    MinuteSummary ofFile = minute("b", 4, 60, 14);
    ofFile.setOffsetS(0.0);
    breathe("b", 0, 0);
    write(ofFile);

    assertThat(deliver(later())).isEmpty();
    assertThat(String.join("\n", log))
        .contains(
            "without a patient id (1 from nameless)",
            "dots and dashes (1 from odd)",
            "nobody was admitted (1 from vacant)",
            "under 40% of the time (2 from a, b)",
            "replayed files (1 from b)");
  }

  @Test
  void restartPostsWhatWaitedInFullAndNothingThatWasDelivered() throws Exception {
    breathe("b", 0, 0);
    breathe("a", 0, 4);
    assertThat(deliver(null)).containsExactly("pa 03:00 100%");
    breathe("a", 5, 9);
    collector.decide(null);

    start(collector.mark(), (int) collector.firstHeldOffset().orElseThrow());
    breathe("b", 1, 4);

    assertThat(deliver(null)).containsExactly("pa 03:05 100%", "pb 03:00 100%");
  }

  private void start(String mark, int offset) {
    outbox =
        new LetterOutbox<>(
            KafkaConnection.to("127.0.0.1:1"),
            posting -> {
              RateObservation sent = posting.observation();
              String start = sent.start().toString().substring(11, 16);
              posted.add(
                  sent.stay().getPatientId() + " " + start + " " + sent.coveragePercent() + "%");
              return AttemptOutcome.delivered("taken");
            },
            "never refused, so Kafka is not needed",
            log::add);
    var policy =
        new ObservationPolicy(new ObservationSettings(5, 40), register, new ActionBook(), skips);
    collector = new IntervalCollector(0, mark, policy, outbox);
    // As in a running export, where records come after the first look.
    collector.decide(Instant.now());
    for (int next = offset; next < topic.size(); next++) {
      read(next);
    }
  }

  private void breathe(String device, int first, int last) {
    for (int minute = first; minute <= last; minute++) {
      write(minute(device, minute, 60, 14));
    }
  }

  private void write(MinuteSummary minute) {
    topic.add(minute);
    read(topic.size() - 1);
  }

  private void read(int offset) {
    collector.accept(
        topic.get(offset), new ConsumerRecord<>("minutes", 0, offset, "", new byte[0]));
  }

  private List<String> deliver(Instant readUntil) throws InterruptedException {
    posted.clear();
    collector.decide(readUntil);
    while (outbox.size() > 0) {
      outbox.attemptNext();
    }
    skips.flush();
    return posted;
  }

  private static Instant later() {
    return Instant.now().plus(Duration.ofMinutes(8));
  }
}
