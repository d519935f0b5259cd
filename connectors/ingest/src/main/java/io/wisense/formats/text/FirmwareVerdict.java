package io.wisense.formats.text;

import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordListener;
import java.util.Set;

/** What the firmwares' formats make of a line, found without reporting it. */
final class FirmwareVerdict implements RecordListener {
  /**
   * Refusals of a line whose firmware is known, which say more than a look at its numbers could.
   */
  private static final Set<Reason> SPECIFIC =
      Set.of(Reason.NO_CSI_VALUES, Reason.UNKNOWN_LAYOUT, Reason.WRONG_COUNT);

  private boolean packet;
  private Reason reason = Reason.OTHER_TEXT;

  static FirmwareVerdict of(LineReader firmware, byte[] line, int from, int to) {
    var verdict = new FirmwareVerdict();
    firmware.parse(line, from, to, verdict);
    return verdict;
  }

  @Override
  public void packet(Packet whole) {
    packet = true;
  }

  @Override
  public void skipped(Reason why, String detail) {
    reason = why;
  }

  boolean isPacket() {
    return packet;
  }

  boolean isRefusedByName() {
    return reason == Reason.UNSUPPORTED_FORMAT;
  }

  boolean isRejected() {
    return reason.rejected();
  }

  boolean isSpecific() {
    return SPECIFIC.contains(reason);
  }
}
