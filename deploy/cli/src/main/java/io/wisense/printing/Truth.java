package io.wisense.printing;

import io.wisense.schemas.Respiration;

/** What really happens in a simulated room, for a table's last column. */
public interface Truth {
  /** A few words for the result's device and time, such as "14.0" or "walking". */
  String at(Respiration result);
}
