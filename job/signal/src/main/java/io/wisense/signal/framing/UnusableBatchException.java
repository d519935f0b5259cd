package io.wisense.signal.framing;

import io.wisense.Internal;

/** A batch that could be decoded but makes no sense. The message says why. */
public final class UnusableBatchException extends Exception {
  private static final long serialVersionUID = 1;

  /** The kinds of cause. Their names are the reasons on the rejected topic. */
  public enum Reason {
    BAD_LAYOUT,
    BAD_VALUES,
    BAD_TIME,
    TOO_MANY_PACKETS,
    UNKNOWN_VERSION,
    NEEDS_RAW
  }

  private final Reason reason;

  @Internal
  public UnusableBatchException(Reason reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
  }

  /** The kind of cause. */
  public Reason reason() {
    return reason;
  }
}
