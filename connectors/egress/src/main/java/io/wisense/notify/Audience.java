package io.wisense.notify;

import io.wisense.Internal;
import io.wisense.consumers.TopicRoute;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Topics;
import io.wisense.staff.BedRegister;
import java.util.List;
import java.util.Set;

/**
 * Which of the job's alerts a notifier posts. MONITORING_DOWN is none of those, and always goes
 * out.
 *
 * @param wards empty for all beds, also those in no ward
 */
@Internal
public record Audience(Set<String> wards, Priority minPriority) {
  public static final Audience ALL = new Audience(Set.of(), Priority.LOW);

  boolean wants(Alert alert, BedRegister beds) {
    return Alerts.rank(alert.getPriority()) <= Alerts.rank(minPriority)
        && (wards.isEmpty()
            || beds.ward(Alerts.bedOf(alert))
                .filter(ward -> wards.stream().anyMatch(ward::equalsIgnoreCase))
                .isPresent());
  }

  /** Those of its wards that have no bed, which may be a mistake in the name. */
  List<String> emptyWards(BedRegister beds) {
    return wards.stream()
        .filter(ward -> beds.beds().stream().noneMatch(bed -> bed.getWard().equalsIgnoreCase(ward)))
        .sorted()
        .toList();
  }

  /**
   * What must be read of the beds. A notifier of 0.2.0's kind reads nothing, and may lack the right
   * to.
   */
  List<TopicRoute<?>> lookUps(Topics topics, Webhook webhook, BedRegister beds) {
    if (webhook.namesOccupants()) {
      return beds.routes(topics);
    }
    return webhook.isStyled() || !wards.isEmpty() ? List.of(beds.bedsRoute(topics)) : List.of();
  }
}
