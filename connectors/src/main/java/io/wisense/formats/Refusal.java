package io.wisense.formats;

/** A record that cannot be used. Damage is routine, so it carries no stack trace. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  private final Reason reason;
  private final String detail;

  Refusal(Reason reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
    this.detail = detail;
  }

  void reportTo(RecordListener listener) {
    listener.skipped(reason, detail);
  }
}
