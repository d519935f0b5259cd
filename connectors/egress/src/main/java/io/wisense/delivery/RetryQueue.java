package io.wisense.delivery;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The letters that wait for delivery, and whose turn it is.
 *
 * <p>They go in order. Once the oldest has failed a few times the others may pass it, in case the
 * receiver chokes on that one alone. None passes an earlier one of its own sequence.
 */
final class RetryQueue<T> {
  private static final int FAILURES_BEFORE_OTHERS_PASS = 3;
  private static final int MAX_TIMES_SINGLED_OUT = 20;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /** A server that asks for more is asked again after this, in case it was a mistake. */
  private static final Duration LONGEST_ASKED_PAUSE = Duration.ofHours(1);

  /** A letter, and how its attempts have gone. */
  static final class Entry<T> {
    final Letter<T> letter;
    private int failures;
    private int singledOut;
    private boolean passed;
    private Instant due = Instant.MIN;

    private Entry(Letter<T> letter) {
      this.letter = letter;
    }

    /** It has kept failing while others were delivered, so the receiver is not simply down. */
    boolean isHopeless() {
      return singledOut >= MAX_TIMES_SINGLED_OUT;
    }
  }

  private final List<Entry<T>> entries = new ArrayList<>();
  private boolean othersMayPass;

  /** A receiver that asks for a pause wants no other letter either. */
  private Instant pausedUntil = Instant.MIN;

  Entry<T> add(Letter<T> letter) {
    var entry = new Entry<>(letter);
    entries.add(entry);
    return entry;
  }

  int size() {
    return entries.size();
  }

  Stream<Letter<T>> letters() {
    return entries.stream().map(entry -> entry.letter);
  }

  /** Whether the oldest has failed, and has not been delivered since. */
  boolean isFailing() {
    return !entries.isEmpty() && entries.get(0).failures > 0;
  }

  Optional<Entry<T>> next(Instant now) {
    if (entries.isEmpty() || pausedUntil.isAfter(now)) {
      return Optional.empty();
    }
    Entry<T> oldest = entries.get(0);
    if (!oldest.due.isAfter(now)) {
      return Optional.of(oldest);
    }
    if (!othersMayPass) {
      return Optional.empty();
    }
    var sequences = new HashSet<String>();
    return entries.stream()
        .filter(entry -> sequences.add(entry.letter.sequence()) && entry != oldest)
        .min(Comparator.comparingInt(entry -> entry.failures));
  }

  /**
   * An entry, and those right behind it that can go with it and pass none of their own sequence.
   */
  List<Entry<T>> with(Entry<T> first, Predicate<T> joins) {
    int at = entries.indexOf(first);
    Set<String> ahead = letters().limit(at).map(Letter::sequence).collect(Collectors.toSet());
    return Stream.concat(
            Stream.of(first),
            entries.stream()
                .skip(at + 1L)
                .takeWhile(
                    next ->
                        joins.test(next.letter.message())
                            && !ahead.contains(next.letter.sequence())))
        .toList();
  }

  /** The letter has been delivered, or set aside. */
  void remove(Entry<T> entry) {
    Entry<T> oldest = entries.get(0);
    entries.remove(entry);
    oldest.passed = true;
    if (oldest.singledOut == 0) {
      // The receiver may just have come back.
      oldest.due = Instant.MIN;
    }
  }

  void failed(Entry<T> entry, AttemptOutcome outcome, Instant now) {
    Duration backOff = FIRST_PAUSE.multipliedBy(1L << Math.min(entry.failures, 10));
    entry.due = now.plus(Collections.min(List.of(backOff, LONGEST_PAUSE)));
    pausedUntil = now.plus(outcome.pausingAtMost(LONGEST_ASKED_PAUSE).retryAfter());
    entry.failures++;
    entry.singledOut += entry.passed ? 1 : 0;
    entry.passed = false;
    othersMayPass = entry == entries.get(0) && entry.failures >= FAILURES_BEFORE_OTHERS_PASS;
  }

  /** The offset that must not be committed past, if a letter of this partition waits. */
  OptionalLong firstOffset(int partition) {
    return letters()
        .filter(letter -> letter.isFrom(partition))
        .mapToLong(letter -> requireNonNull(letter.record()).offset())
        .min();
  }

  boolean drop(Predicate<Letter<T>> unwanted) {
    return entries.removeIf(entry -> unwanted.test(entry.letter));
  }
}
