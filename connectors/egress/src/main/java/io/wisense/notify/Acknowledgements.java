package io.wisense.notify;

import io.wisense.consumers.TopicRoute;
import io.wisense.schemas.Topics;
import io.wisense.schemas.care.StaffAction;
import io.wisense.staff.ActionKind;
import java.util.LinkedHashSet;
import java.util.Set;

/** The ids of the alerts that staff have acknowledged, in bounded memory. */
final class Acknowledgements {
  /** Ten a day from each of 500 beds, for the 40 days that the topic keeps them. */
  private static final int MAX_IDS = 200_000;

  private final Set<String> alertIds = new LinkedHashSet<>();

  /** An action that is erased was done all the same. */
  TopicRoute<?> route(Topics topics) {
    return TopicRoute.compacted(topics.actions(), StaffAction.class, this::add, erased -> {});
  }

  boolean contains(String alertId) {
    return alertIds.contains(alertId);
  }

  private void add(StaffAction action) {
    if (ActionKind.ACKNOWLEDGE.is(action) && action.getAlertId() != null) {
      alertIds.add(action.getAlertId());
    }
    if (alertIds.size() > MAX_IDS) {
      alertIds.remove(alertIds.iterator().next());
    }
  }
}
