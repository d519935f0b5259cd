package io.wisense.delivery;

import io.wisense.Internal;
import java.time.Instant;
import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Turns the records of one partition into letters in a {@link LetterOutbox}, at once or later. */
@Internal
public interface LetterSource<V> {
  /** Makes the source for a partition, each time that this process is given it. */
  @Internal
  interface Factory<V> {
    /** {@code mark} is what was committed with the group's offset, and empty for a new group. */
    LetterSource<V> resume(int partition, String mark);
  }

  /** Takes the next record, which may be a repeat. */
  void accept(V value, ConsumerRecord<String, byte[]> record);

  /**
   * Called about once a second in a loop that has look-up topics, just after they were read to
   * their ends, and never while that fails.
   *
   * @param readUntil every record that the partition held at this time has been accepted. Null
   *     while a backlog is being read
   */
  default void decide(@Nullable Instant readUntil) {}

  /** The first record that must be read again after a restart, though no letter holds it. */
  default OptionalLong firstHeldOffset() {
    return OptionalLong.empty();
  }

  /** What to keep with the offset. A new mark is committed before the next letter is sent. */
  default String mark() {
    return "";
  }
}
