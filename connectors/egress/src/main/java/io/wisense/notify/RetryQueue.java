package io.wisense.notify;

import io.wisense.schemas.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that wait for delivery, and whose turn it is.
 *
 * <p>They go in order. Once the oldest has failed a few times the others may pass it, in case the
 * receiver chokes on that one alone. A CLEARED never passes its RAISED.
 */
final class RetryQueue {
  private static final int FAILURES_BEFORE_OTHERS_PASS = 3;
  private static final int MAX_TIMES_SINGLED_OUT = 20;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  static final class Letter {
    /** Null for an alert that is not from the topic. */
    final @Nullable ConsumerRecord<String, byte[]> record;

    final Alert alert;
    private int failures;
    private int singledOut;
    private boolean passed;
    private Instant due = Instant.MIN;

    Letter(@Nullable ConsumerRecord<String, byte[]> record, Alert alert) {
      this.record = record;
      this.alert = alert;
    }

    /** It has kept failing while others were delivered, so the receiver is not simply down. */
    boolean isHopeless() {
      return singledOut >= MAX_TIMES_SINGLED_OUT;
    }
  }

  private final List<Letter> letters = new ArrayList<>();
  private boolean othersMayPass;

  void add(Letter letter) {
    letters.add(letter);
  }

  int size() {
    return letters.size();
  }

  /** Whether the oldest has failed, and has not been delivered since. */
  boolean isFailing() {
    return !letters.isEmpty() && letters.get(0).failures > 0;
  }

  Optional<Letter> next(Instant now) {
    if (letters.isEmpty()) {
      return Optional.empty();
    }
    Letter oldest = letters.get(0);
    if (!oldest.due.isAfter(now)) {
      return Optional.of(oldest);
    }
    if (!othersMayPass) {
      return Optional.empty();
    }
    var episodes = new HashSet<String>();
    return letters.stream()
        .filter(letter -> episodes.add(letter.alert.getId()) && letter != oldest)
        .min(Comparator.comparingInt(letter -> letter.failures));
  }

  /** The letter has been delivered, or set aside. */
  void remove(Letter letter) {
    Letter oldest = letters.get(0);
    letters.remove(letter);
    oldest.passed = true;
    if (oldest.singledOut == 0) {
      // The receiver may just have come back.
      oldest.due = Instant.MIN;
    }
  }

  void failed(Letter letter, AttemptOutcome outcome, Instant now) {
    Duration backOff = FIRST_PAUSE.multipliedBy(1L << Math.min(letter.failures, 10));
    Duration pause = backOff.compareTo(outcome.retryAfter()) > 0 ? backOff : outcome.retryAfter();
    letter.due = now.plus(pause.compareTo(LONGEST_PAUSE) < 0 ? pause : LONGEST_PAUSE);
    letter.failures++;
    letter.singledOut += letter.passed ? 1 : 0;
    letter.passed = false;
    othersMayPass = letter == letters.get(0) && letter.failures >= FAILURES_BEFORE_OTHERS_PASS;
  }

  /** The offset that must not be committed past, if a letter of this partition waits. */
  OptionalLong firstOffset(int partition) {
    return letters.stream()
        .flatMap(letter -> Stream.ofNullable(letter.record))
        .filter(record -> record.partition() == partition)
        .mapToLong(ConsumerRecord::offset)
        .min();
  }

  void drop(Collection<Integer> partitions) {
    letters.removeIf(
        letter -> letter.record != null && partitions.contains(letter.record.partition()));
  }
}
