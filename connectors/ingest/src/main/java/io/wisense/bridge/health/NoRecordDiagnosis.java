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
    if (tally.count(Reason.OTHER_TRANSMITTER) > 0 && spec.options().transmitter() != Mac.NONE) {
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
    return tally.looksGarbled() ? whyGarbled(spec) : whatItHolds(tally);
  }

  private static String whyGarbled(SourceSpec spec) {
    if (spec.kind() == SourceSpec.Kind.TCP) {
      return "Its bytes are not text. Set the serial server to the board's baud rate, usually 921600, and to plain TCP without Telnet.";
    }
    if (spec.kind() != SourceSpec.Kind.SERIAL) {
      return "Its bytes are not text. If they came from a serial port, the baud rate was probably wrong; otherwise this is a binary format that wisense does not read.";
    }
    int baud = spec.options().baud();
    String others =
        IntStream.of(115_200, 921_600, 2_000_000)
            .filter(rate -> rate != baud)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" or "));
    return "The baud rate is probably not %d; try --baud %s. If it is right, check that the sender is on."
        .formatted(baud, others);
  }

  private static String whatItHolds(SourceCounts tally) {
    if (tally.rejected() > 0) {
      return "Rejected: "
          + tally.explain(Reason.LINE_TOO_LONG)
          + ". A capture has a line for each packet.";
    }
    if (tally.count(Reason.OTHER_MESSAGE) > 0) {
      return "It holds no raw CSI, only " + tally.firstDetail(Reason.OTHER_MESSAGE) + ".";
    }
    if (tally.count(Reason.HEADER) > 0) {
      return "It has a header, but no line with CSI values. If the rows hold summaries, save the raw values too; if there are none, check that the sender was on.";
    }
    if (tally.count(Reason.OTHER_TEXT) > 0) {
      return "No line is in a known format, and none has a list of CSI values. If it holds only log text or summaries, check that the sender is on and that the firmware prints raw CSI. A packet must be on one line; jq -c '.[]' does that for a JSON array.";
    }
    return "It is empty.";
  }
}
