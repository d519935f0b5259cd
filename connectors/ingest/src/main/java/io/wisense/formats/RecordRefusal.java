package io.wisense.formats;

import io.wisense.Internal;

/** A record that cannot be used. Damage is routine, so it carries no stack trace. */
@Internal
public final class RecordRefusal extends Exception {
  private static final long serialVersionUID = 1;

  private final Reason reason;
  private final String detail;

  public RecordRefusal(Reason reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
    this.detail = detail;
  }

  public static RecordRefusal allZero() {
    return new RecordRefusal(
        Reason.NO_CSI_VALUES,
        "all values are zero; check that the firmware copies the buffer inside its CSI callback");
  }

  public void reportTo(RecordListener listener) {
    listener.skipped(reason, detail);
  }
}
