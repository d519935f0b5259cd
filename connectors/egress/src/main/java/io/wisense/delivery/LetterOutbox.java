package io.wisense.delivery;

import io.wisense.Internal;
import io.wisense.kafka.KafkaConnection;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Delivers letters to one destination, logs each attempt, and retries. For one thread. */
@Internal
public final class LetterOutbox<T> {
  /** Makes one attempt at a time. */
  @Internal
  public interface Destination<T> {
    AttemptOutcome send(T message) throws InterruptedException;
  }

  private final RetryQueue<T> queue = new RetryQueue<>();
  private final Destination<T> destination;
  private final String refusalReason;
  private final DeadLetters deadLetters;
  private final Consumer<String> log;

  /** {@code refusalReason} is what the rejected topic says of a letter that is given up. */
  public LetterOutbox(
      KafkaConnection kafka,
      Destination<T> destination,
      String refusalReason,
      Consumer<String> log) {
    this.destination = destination;
    this.refusalReason = refusalReason;
    this.log = log;
    deadLetters = new DeadLetters(kafka, log);
  }

  public void add(Letter<T> letter) {
    queue.add(letter);
  }

  public int size() {
    return queue.size();
  }

  /** The letters that wait, oldest first. */
  public Stream<Letter<T>> letters() {
    return queue.letters();
  }

  /** Takes back letters that should no longer be sent, and returns whether there were any. */
  public boolean withdraw(Predicate<Letter<T>> unwanted) {
    return queue.drop(unwanted);
  }

  /** Whether the oldest letter has failed, and has not been delivered since. */
  public boolean isFailing() {
    return queue.isFailing();
  }

  /** Sends the letter whose turn it is, and returns false if there is none. */
  public boolean attemptNext() throws InterruptedException {
    RetryQueue.Entry<T> entry = queue.next(Instant.now()).orElse(null);
    if (entry == null) {
      return false;
    }
    Letter<T> letter = entry.letter;
    AttemptOutcome outcome = destination.send(letter.message());
    String what = letter.title() + ": " + outcome.cause();
    if (outcome.kind() == AttemptOutcome.Kind.DELIVERED) {
      log.accept("Delivered " + what);
    } else if (outcome.kind() == AttemptOutcome.Kind.FAILED && !entry.isHopeless()) {
      log.accept("Will retry " + what + " (" + queue.size() + " waiting)");
      queue.failed(entry, outcome, Instant.now());
      return true;
    } else if (letter.record() == null) {
      log.accept("NOT DELIVERED: " + what);
    } else {
      deadLetters.setAside(letter.record(), refusalReason, what);
    }
    queue.remove(entry);
    return true;
  }

  OptionalLong firstOffset(int partition) {
    return queue.firstOffset(partition);
  }
}
