package io.wisense.staff;

import io.wisense.Internal;
import io.wisense.schemas.care.Stay;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** One person's stays, which moves have linked. */
@Internal
public final class Stays {
  /**
   * For so long after a discharge, a note on the empty bed is still about the person who has left.
   */
  public static final Duration AFTERMATH = Duration.ofDays(1);

  private Stays() {}

  /** A stay and those from which its occupant has moved to it, newest first. */
  public static List<Stay> withEarlierBeds(Stay stay, Collection<Stay> all) {
    List<Stay> chain = new ArrayList<>();
    for (Stay next = stay; next != null && !chain.contains(next); ) {
      chain.add(next);
      String earlier = next.getMovedFrom();
      next =
          earlier == null
              ? null
              : all.stream().filter(each -> each.getId().equals(earlier)).findFirst().orElse(null);
    }
    return chain;
  }
}
