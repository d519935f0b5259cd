package io.wisense.staff;

import io.wisense.Internal;

/** What staff have made of an alert. The names are the values of an action's {@code verdict}. */
@Internal
public enum Verdict {
  REAL,
  FALSE,
  UNSURE
}
