package io.wisense.alerts;

import io.wisense.schemas.Alert;

/** The values of {@link Alert#getReason()}. */
enum Ending {
  RECOVERED,
  BED_EMPTY,
  LIMIT_CHANGED,
  RATE_LOST,
  SUPERSEDED,
  MUTED,
  EXPIRED,
  RETIRED,
  REPLACED
}
