package io.wisense.delivery;

import io.wisense.Internal;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A message that waits for delivery.
 *
 * @param sequence letters that share it never pass each other
 * @param title names the message in the log
 * @param record what it was made from, and the group's offset must not pass. Null for a message
 *     that would be made anew after a restart
 */
@Internal
public record Letter<T>(
    T message, String sequence, String title, @Nullable ConsumerRecord<String, byte[]> record) {
  boolean isFrom(int partition) {
    return record != null && record.partition() == partition;
  }
}
