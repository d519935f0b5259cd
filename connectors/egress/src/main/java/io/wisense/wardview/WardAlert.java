package io.wisense.wardview;

import io.wisense.Internal;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Priority;
import org.jspecify.annotations.Nullable;

/**
 * An alert from its start on, as staff see it.
 *
 * @param cleared null while it is open
 * @param answer the first acknowledgement, if any
 * @param verdict the newest, if any
 */
@Internal
public record WardAlert(
    Alert raised,
    @Nullable Alert cleared,
    @Nullable Acknowledgement answer,
    @Nullable String verdict) {
  public static WardAlert of(Alert raised, @Nullable Alert cleared, ActionBook actions) {
    return new WardAlert(
        raised, cleared, actions.answer(raised.getId()), actions.verdict(raised.getId()));
  }

  /** An open alert waits for staff. So does one of high priority that has ended unseen. */
  public boolean awaitsAnswer() {
    return raised.getOffsetS() == null
        && answer == null
        && (cleared == null || raised.getPriority() == Priority.HIGH);
  }
}
