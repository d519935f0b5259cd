package io.wisense.kafka;

import io.wisense.Internal;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Lets a program start before Kafka does. */
@Internal
public final class KafkaWait {
  /** A name that does not resolve fails at once, and must not be asked for in a tight loop. */
  private static final Duration PAUSE = Duration.ofSeconds(1);

  private KafkaWait() {}

  /** A first contact with Kafka, which can safely be made again. */
  public interface Contact<T> {
    T make() throws IOException;
  }

  /**
   * Makes the contact again for as long as Kafka is away and {@code patient} holds. Any other
   * failure, such as a wrong password, is thrown at once.
   *
   * @param notices takes a line when the wait begins, and one when it has ended well
   */
  public static <T> T outwait(Contact<T> contact, BooleanSupplier patient, Consumer<String> notices)
      throws IOException, InterruptedException {
    for (boolean waiting = false; ; waiting = true) {
      try {
        T made = contact.make();
        if (waiting) {
          notices.accept("Kafka answers now.");
        }
        return made;
      } catch (KafkaAwayException e) {
        if (!patient.getAsBoolean()) {
          throw e;
        }
        if (!waiting) {
          notices.accept(e.getMessage() + " Waiting for it.");
        }
        Thread.sleep(PAUSE.toMillis());
      }
    }
  }
}
