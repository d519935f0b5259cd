package io.wisense.alerts;

/** What one second says about a rule's condition. */
enum RuleEvidence {
  PRESENT,
  /** Inside the limit, but so close that it may be the estimate's wobble. */
  BORDERLINE,
  ABSENT,
  UNKNOWN
}
