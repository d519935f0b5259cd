package io.wisense.delivery;

import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.testing.Records.NIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.delivery.RetryQueue.Entry;
import io.wisense.schemas.AlertStatus;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryQueueTest {
  private final RetryQueue<AlertStatus> outbox = new RetryQueue<>();
  private final List<Long> delivered = new ArrayList<>();
  private final List<Long> attemptsMs = new ArrayList<>();
  private Instant now = NIGHT;
  private long nextOffset;

  @Test
  void pausesDoubleUpToThirtySeconds() {
    add("a", RAISED);
    run(100, letter -> false);

    assertThat(attemptsMs)
        .containsExactly(0L, 500L, 1500L, 3500L, 7500L, 15500L, 31500L, 61500L, 91500L);
  }

  @Test
  void receiversWishForAPauseIsKept() {
    outbox.failed(add("a", RAISED), AttemptOutcome.of(429, Duration.ofSeconds(7)), now);

    assertThat(outbox.next(now.plusSeconds(6))).isEmpty();
    assertThat(outbox.next(now.plusSeconds(7))).isPresent();
  }

  @Test
  void aLongPauseThatIsAskedForHoldsBackTheOthersToo() {
    Entry<AlertStatus> first = add("a", RAISED);
    add("b", RAISED);
    for (int i = 0; i < 4; i++) {
      outbox.failed(first, AttemptOutcome.of(429, Duration.ofMinutes(5)), now);
    }

    assertThat(outbox.next(now.plusSeconds(299))).isEmpty();
    assertThat(outbox.next(now.plusSeconds(300))).contains(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "120 | 120",
        "Sun, 06 Nov 1994 08:51:37 GMT | 120",
        "Sun, 06 Nov 1994 08:00:00 GMT | 0",
        "soon | 0"
      })
  void retryAfterIsSecondsOrADateOnTheServersClock(String asked, int seconds) {
    var headers =
        HttpHeaders.of(
            Map.of("Retry-After", List.of(asked), "Date", List.of("Sun, 06 Nov 1994 08:49:37 GMT")),
            (name, value) -> true);

    assertThat(new HttpEndpoint.Answer(503, headers, "").outcome().retryAfter())
        .hasSeconds(seconds);
  }

  @Test
  void longOutageLosesNothingIsGentleAndKeepsTheOrder() {
    Entry<AlertStatus> first = add("a", RAISED);
    for (int i = 0; i < 99; i++) {
      add("bed-" + i, RAISED);
    }
    run(7200, letter -> false);
    assertThat(first.isHopeless()).isFalse();
    assertThat(attemptsMs).hasSizeLessThan(2 * 7200 / 30 + 20);

    run(31, letter -> true);
    assertThat(delivered).hasSize(100).isSorted();
  }

  @Test
  void othersPassAnAlertThatAloneFailsButItsClearedAndTheCommitWait() {
    add("poison", RAISED);
    add("poison", CLEARED);
    add("b", RAISED);
    add("b", CLEARED);
    run(5, entry -> entry.letter.record().offset() != 0);

    assertThat(delivered).containsExactly(2L, 3L);
    assertThat(outbox.firstOffset(0)).hasValue(0);
  }

  @Test
  void alertThatKeepsFailingAmongDeliveredOnesBecomesHopeless() {
    Entry<AlertStatus> poison = add("poison", RAISED);
    for (int i = 0; i < 20; i++) {
      assertThat(poison.isHopeless()).isFalse();
      add("bed-" + i, RAISED);
      run(60, letter -> letter != poison);
    }

    assertThat(poison.isHopeless()).isTrue();
  }

  @Test
  void onlyAnswersAboutTheAlertItselfAreFinal() {
    assertThat(List.of(400, 401, 409, 413, 422, 500))
        .filteredOn(
            status ->
                AttemptOutcome.of(status, Duration.ZERO).kind() == AttemptOutcome.Kind.REFUSED)
        .containsExactly(413, 422);
  }

  private Entry<AlertStatus> add(String device, AlertStatus status) {
    var record = new ConsumerRecord<>("t", 0, nextOffset++, device, new byte[0]);
    return outbox.add(new Letter<>(status, device, device, record));
  }

  private void run(int seconds, Predicate<Entry<AlertStatus>> takes) {
    for (Instant end = now.plusSeconds(seconds); now.isBefore(end); now = now.plusMillis(100)) {
      for (var next = outbox.next(now); next.isPresent(); next = outbox.next(now)) {
        attemptsMs.add(Duration.between(NIGHT, now).toMillis());
        if (takes.test(next.get())) {
          delivered.add(next.get().letter.record().offset());
          outbox.remove(next.get());
        } else {
          outbox.failed(next.get(), AttemptOutcome.failed("HTTP 500"), now);
        }
      }
    }
  }
}
