package io.wisense.kafka;

import io.wisense.Internal;
import java.io.IOException;

/** Kafka gave no answer, or its name is not known yet. Unlike a refusal, that may pass. */
@Internal
public final class KafkaAwayException extends IOException {
  private static final long serialVersionUID = 1;

  KafkaAwayException(String message) {
    super(message);
  }
}
