package io.wisense.job.operators;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.facility.Assignment;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * News of a receiver, for the room that it is in or has left.
 *
 * @param result for the kinds {@code RESULT} and {@code UNHEARD}
 * @param clockAheadS how far the times in it are ahead of Kafka's clock
 */
@Internal
public record RoomInput(
    Kind kind,
    String receiver,
    boolean ofFile,
    Assignment assignment,
    @Nullable Respiration result,
    int clockAheadS) {
  /** What has happened. */
  @Internal
  public enum Kind {
    RESULT,
    /** A bridge expects it, and has heard nothing. */
    UNHEARD,
    FILE_ENDED,
    LEFT,
    LEFT_WITH_ITS_BED
  }

  /** Carries them to the rooms from any operator. */
  public static final OutputTag<RoomInput> TAG =
      new OutputTag<>("for-rooms", TypeInformation.of(RoomInput.class));

  public String room() {
    return assignment.getRoom();
  }
}
