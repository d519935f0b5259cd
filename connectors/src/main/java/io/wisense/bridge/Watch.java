package io.wisense.bridge;

import io.wisense.formats.Reason;
import io.wisense.sources.SourceSpec;
import java.util.ArrayList;
import java.util.List;

/** Tells the user, once each, what is going wrong with a live source. */
final class Watch {
  private static final int PATIENCE_S = 5;
  private static final int SILENCE_S = 15;
  private static final int DROP_NOTICE_S = 10;

  /** Refusals that call for action. Damage is routine, and shows in the counts. */
  private static final List<Reason> NEWS =
      List.of(
          Reason.TOO_MANY_DEVICES,
          Reason.BAD_DEVICE_NAME,
          Reason.LINE_TOO_LONG,
          Reason.UNKNOWN_LAYOUT,
          Reason.UNSUPPORTED_FORMAT,
          Reason.NO_CSI_VALUES,
          Reason.SENDER_NOT_ALLOWED);

  private final SourceSpec spec;
  private final Tally tally;
  private final Intake intake;
  private final List<Reason> untold = new ArrayList<>(NEWS);
  private long ageS;
  private long heardS;
  private long toldDropped;
  private long nextDropNoticeS;

  Watch(SourceSpec spec, Tally tally, Intake intake) {
    this.spec = spec;
    this.tally = tally;
    this.intake = intake;
  }

  /** Call it once a second. */
  void look() {
    long bytes = intake.receivedBytes();
    if (++ageS == SILENCE_S && bytes == 0) {
      intake.notice(
          "nothing in %d s. Check that both boards are on, and that the receiver sends here."
              .formatted(SILENCE_S));
    }
    if (bytes > 0
        && ++heardS == PATIENCE_S
        && tally.accepted() == 0
        && tally.packets() <= tally.count(Reason.OTHER_TRANSMITTER) + 1) {
      intake.notice(
          "%d kB in %d s but no usable CSI record. %s"
              .formatted((bytes + 999) / 1000, PATIENCE_S, Diagnosis.likelyCause(spec, tally)));
    }
    for (Reason reason : List.copyOf(untold)) {
      if (tally.count(reason) > 0) {
        untold.remove(reason);
        intake.notice("refusing input: " + tally.explain(reason) + ".");
      }
    }
    if (tally.dropped() > toldDropped && ageS >= nextDropNoticeS) {
      toldDropped = tally.dropped();
      nextDropNoticeS = ageS + DROP_NOTICE_S;
      intake.notice(
          "the buffer is full; "
              + toldDropped
              + " packets dropped so far. --buffer-mb sets its size.");
    }
  }
}
