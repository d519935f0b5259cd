package io.wisense.delivery;

import io.wisense.Internal;
import io.wisense.kafka.KafkaConnection;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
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

    /** Whether two that wait behind each other can go as one. */
    default boolean joins(T first, T next) {
      return false;
    }

    /** Sends one, or several that join. */
    default AttemptOutcome sendAll(List<T> messages) throws InterruptedException {
      return send(messages.get(0));
    }
  }

  private final RetryQueue<T> queue = new RetryQueue<>();
  private final AtomicBoolean pauseIsOver = new AtomicBoolean();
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

  /** Ends the pause after a failure, whose cause is over. For any thread. */
  public void retryNow() {
    pauseIsOver.set(true);
  }

  /** Sends the letter whose turn it is, and returns false if there is none. */
  public boolean attemptNext() throws InterruptedException {
    RetryQueue.Entry<T> entry =
        queue.next(pauseIsOver.getAndSet(false) ? Instant.MAX : Instant.now()).orElse(null);
    if (entry == null) {
      return false;
    }
    Letter<T> letter = entry.letter;
    List<RetryQueue.Entry<T>> together =
        queue.with(entry, next -> destination.joins(letter.message(), next));
    AttemptOutcome outcome =
        destination.sendAll(together.stream().map(each -> each.letter.message()).toList());
    String what =
        letter.title()
            + (together.size() > 1 ? " and " + (together.size() - 1) + " more" : "")
            + ": "
            + outcome.cause();
    String said = outcome.said().isEmpty() ? "" : "; the server says: " + outcome.said();
    if (outcome.kind() == AttemptOutcome.Kind.DELIVERED) {
      log.accept("Delivered " + what);
      together.forEach(queue::remove);
    } else if (outcome.kind() == AttemptOutcome.Kind.FAILED && !entry.isHopeless()) {
      log.accept("Will retry " + what + said + " (" + queue.size() + " waiting)");
      queue.failed(entry, outcome, Instant.now());
    } else {
      if (letter.record() == null) {
        log.accept("NOT DELIVERED: " + what + said);
      } else {
        deadLetters.setAside(letter.record(), refusalReason, what, said);
      }
      queue.remove(entry);
    }
    return true;
  }

  OptionalLong firstOffset(int partition) {
    return queue.firstOffset(partition);
  }
}
