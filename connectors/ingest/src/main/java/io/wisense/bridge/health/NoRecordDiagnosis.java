package io.wisense.bridge.health;

import io.wisense.Internal;
import io.wisense.formats.Mac;
import io.wisense.formats.Reason;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The likely cause of a source giving no usable record. */
@Internal
public final class NoRecordDiagnosis {
  private NoRecordDiagnosis() {}

  public static IOException noUsableRecord(SourceSpec spec, SourceCounts tally) {
    return new IOException(spec.title() + ": no usable CSI record. " + likelyCause(spec, tally));
  }

  static String likelyCause(SourceSpec spec, SourceCounts tally) {
    if (tally.count(Reason.OTHER_TRANSMITTER) > 0) {
      return "No packet comes from %s. Leave out --transmitter, or see 'wisense inspect' for those heard."
          .formatted(Mac.format(spec.options().transmitter()));
    }
    if (tally.count(Reason.SENDER_NOT_ALLOWED) > 0) {
      return "Ignored: " + tally.explain(Reason.SENDER_NOT_ALLOWED) + ".";
    }
    if (tally.rejected() > tally.count(Reason.LINE_TOO_LONG)) {
      Reason reason = tally.reasons(true).get(0);
      return "%d rejected, most often for this reason: %s."
          .formatted(tally.rejected(), tally.explain(reason));
    }
    if (spec.kind() == SourceSpec.Kind.SERIAL && tally.count(Reason.HEADER) == 0) {
      int baud = spec.options().baud();
      String others =
          IntStream.of(115_200, 921_600, 2_000_000)
              .filter(rate -> rate != baud)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(" or "));
      return "The baud rate is probably not %d; try --baud %s. If it is right, check that the sender is on."
          .formatted(baud, others);
    }
    return whatItHolds(tally);
  }

  private static String whatItHolds(SourceCounts tally) {
    if (tally.rejected() > 0) {
      return "Rejected: "
          + tally.explain(Reason.LINE_TOO_LONG)
          + ". This is probably not a text capture.";
    }
    if (tally.count(Reason.OTHER_MESSAGE) > 0) {
      return "It holds only RuView's own summaries; raw CSI frames are needed.";
    }
    if (tally.count(Reason.HEADER) > 0) {
      return "It has a header, but no line that starts a record with CSI_DATA. Check that the sender was on, and keep the columns as the firmware prints them.";
    }
    if (tally.count(Reason.OTHER_TEXT) > 0) {
      return "No line is in a known format. If this came from a serial port, the baud rate was probably wrong or the sender was off.";
    }
    return "It is empty.";
  }
}
