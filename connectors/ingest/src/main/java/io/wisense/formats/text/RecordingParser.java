package io.wisense.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wisense.formats.AsciiBytes;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordListener;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.RecordingLine;
import io.wisense.formats.binary.FrameParser;
import java.util.HexFormat;

/** Reads what {@link RecordingLine} writes. */
final class RecordingParser {
  private static final int MAX_TIME_DIGITS = 17;

  private RecordingParser() {}

  /** Reports what a line holds. {@code parser} gets its text, whether it is recorded or bare. */
  static void unwrap(byte[] line, int from, int to, LineReader parser, RecordListener listener) {
    if (!matches(line, from, to)) {
      parser.parse(line, from, to, listener);
      return;
    }
    try {
      read(line, from, to, parser, listener);
    } catch (RecordRefusal refusal) {
      refusal.reportTo(listener);
    }
  }

  /** When a recorded line arrived, or {@link Packet#NO_TIME} for any other line. */
  static long arrivalUs(byte[] line, int from, int to) {
    return matches(line, from, to)
        ? AsciiBytes.digits(line, timeAt(from), kindAt(line, from, to))
        : Packet.NO_TIME;
  }

  private static int timeAt(int from) {
    return from + RecordingLine.MARKER.length() + RecordingLine.VERSION.length();
  }

  private static int kindAt(byte[] line, int from, int to) {
    return AsciiBytes.skipDigits(line, timeAt(from), Math.min(to, timeAt(from) + MAX_TIME_DIGITS));
  }

  private static boolean matches(byte[] line, int from, int to) {
    int versionAt = from + RecordingLine.MARKER.length();
    return AsciiBytes.startsWith(line, from, to, RecordingLine.MARKER)
        && versionAt < to
        && AsciiBytes.isDigit(line[versionAt]);
  }

  private static void read(
      byte[] line, int from, int to, LineReader parser, RecordListener listener)
      throws RecordRefusal {
    if (!AsciiBytes.startsWith(
        line, from + RecordingLine.MARKER.length(), to, RecordingLine.VERSION)) {
      throw new RecordRefusal(
          Reason.UNSUPPORTED_FORMAT, "a recording from a newer wisense; upgrade to read it");
    }
    int kindAt = kindAt(line, from, to);
    var replay = new Replay(arrivalUs(line, from, to), listener);
    if (AsciiBytes.startsWith(line, kindAt, to, RecordingLine.TEXT)) {
      parser.parse(line, kindAt + RecordingLine.TEXT.length(), to, replay);
    } else if (AsciiBytes.startsWith(line, kindAt, to, RecordingLine.FRAME)) {
      byte[] frame = unhex(line, kindAt + RecordingLine.FRAME.length(), to);
      FrameParser.parse(frame, frame.length, replay);
    } else {
      throw new RecordRefusal(Reason.CUT_SHORT, "a line of the recording has no time or kind");
    }
  }

  private static byte[] unhex(byte[] line, int from, int to) throws RecordRefusal {
    try {
      return HexFormat.of().parseHex(new String(line, from, to - from, ISO_8859_1).strip());
    } catch (IllegalArgumentException e) {
      throw new RecordRefusal(Reason.BAD_FRAME, "a recorded frame is not hexadecimal");
    }
  }

  /** A recording holds one device, which its file names, so node ids are dropped. */
  private record Replay(long hostUs, RecordListener listener) implements RecordListener {
    @Override
    public void packet(Packet packet) {
      listener.packet(packet.receivedAt(hostUs).withoutNode());
    }

    @Override
    public void skipped(Reason reason, String detail) {
      listener.skipped(reason, detail);
    }
  }
}
