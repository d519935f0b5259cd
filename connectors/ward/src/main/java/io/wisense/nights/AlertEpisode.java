package io.wisense.nights;

import io.wisense.Internal;
import io.wisense.schemas.Priority;
import io.wisense.wardview.Acknowledgement;
import io.wisense.wardview.Judgement;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alert from its start to its end.
 *
 * @param receiver the one that it is about, if the bed has any of other names
 * @param cleared null while it is open
 * @param acknowledged the first acknowledgement, if any
 * @param judged the newest verdict, if any
 */
@Internal
public record AlertEpisode(
    String id,
    String type,
    Priority priority,
    @Nullable String cause,
    @Nullable String receiver,
    Instant raised,
    @Nullable Instant cleared,
    @Nullable String reason,
    @Nullable Acknowledgement acknowledged,
    @Nullable Judgement judged) {
  public boolean isAboutPerson() {
    return priority != Priority.LOW;
  }
}
