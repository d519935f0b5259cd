package io.wisense.bridge.health;

import io.wisense.Internal;
import io.wisense.formats.Reason;
import io.wisense.sources.SourceSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Tells the user, once each, what is going wrong with a live source. */
@Internal
public final class SourceHealthReporter {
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
          Reason.UNCLEAR_COLUMNS,
          Reason.SENDER_NOT_ALLOWED);

  private final SourceSpec spec;
  private final SourceCounts tally;
  private final LongSupplier receivedBytes;
  private final Consumer<String> notices;
  private final List<Reason> untold = new ArrayList<>(NEWS);
  private long ageS;
  private long heardS;
  private long toldDropped;
  private long nextDropNoticeS;

  public SourceHealthReporter(
      SourceSpec spec, SourceCounts tally, LongSupplier receivedBytes, Consumer<String> notices) {
    this.spec = spec;
    this.tally = tally;
    this.receivedBytes = receivedBytes;
    this.notices = notices;
  }

  /** Call it once a second. */
  public void look() {
    long bytes = receivedBytes.getAsLong();
    if (++ageS == SILENCE_S && bytes == 0) {
      notices.accept(
          "nothing in %d s. Check that both boards are on, and that the receiver sends here."
              .formatted(SILENCE_S));
    }
    if (bytes > 0
        && ++heardS == PATIENCE_S
        && tally.accepted() == 0
        && tally.packets() <= tally.count(Reason.OTHER_TRANSMITTER) + 1) {
      notices.accept(
          "%d kB in %d s but no usable CSI record. %s"
              .formatted(
                  (bytes + 999) / 1000, PATIENCE_S, NoRecordDiagnosis.likelyCause(spec, tally)));
    }
    for (Reason reason : List.copyOf(untold)) {
      if (tally.count(reason) > 0) {
        untold.remove(reason);
        notices.accept("refusing input: " + tally.explain(reason) + ".");
      }
    }
    if (tally.dropped() > toldDropped && ageS >= nextDropNoticeS) {
      toldDropped = tally.dropped();
      nextDropNoticeS = ageS + DROP_NOTICE_S;
      notices.accept(
          "the buffer is full; "
              + toldDropped
              + " packets dropped so far. --buffer-mb sets its size, or --spool-mb with --spool.");
    }
  }
}
