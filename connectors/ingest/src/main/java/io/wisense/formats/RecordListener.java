package io.wisense.formats;

/** Hears what became of each line or frame. */
public interface RecordListener {
  /** A whole record. */
  void packet(Packet packet);

  /** Input that gave no packet. {@code detail} may be empty, and never quotes the input. */
  void skipped(Reason reason, String detail);
}
