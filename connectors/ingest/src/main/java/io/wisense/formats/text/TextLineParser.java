package io.wisense.formats.text;

import io.wisense.Internal;
import io.wisense.formats.AsciiBytes;
import io.wisense.formats.Mac;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordListener;
import io.wisense.formats.RecordRefusal;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Recognises the format of each line by itself. Every line is reported at least once, and no input
 * makes it throw. Not thread-safe.
 */
@Internal
public final class TextLineParser implements LineReader {
  private static final String MARKER = "CSI_DATA";
  private static final int SHORTEST_LIST_BYTES = 100;
  private static final Map<String, String> FIRMWARES_NOT_READ =
      Map.of(
          "<CSI>", "ESP32-gather-channel-state-information",
          "CSI_DATA from", "ESP32-CSI-Collection-and-Display",
          "\"sc_ind_start\"", "esp32-csi-server");

  private final CsiDataParser csiData = new CsiDataParser();
  private final LineReader firmware = this::parseFirmwareLine;

  @Override
  public void parse(byte[] line, int from, int to, RecordListener listener) {
    RecordingParser.unwrap(line, from, to, firmware, listener);
  }

  void parseFirmwareLine(byte[] line, int from, int to, RecordListener listener) {
    int separatorAt = afterMarker(line, from, to);
    if (separatorAt < 0) {
      parseUnmarked(line, from, to, listener);
      return;
    }
    // A lost line ending glues records together. Each whole one counts, and the damage counts once.
    RecordRefusal damage = null;
    while (separatorAt >= 0) {
      int next = separatorAt;
      try {
        listener.packet(csiData.read(line, separatorAt, to));
        next = csiData.end();
      } catch (RecordRefusal refusal) {
        damage = refusal;
      }
      separatorAt = afterMarker(line, next, to);
    }
    // ESP32-CSI-Tool's header names a column CSI_DATA.
    if (damage != null && isHeader(line, from, to)) {
      listener.skipped(Reason.HEADER, "");
    } else if (damage != null) {
      damage.reportTo(listener);
    }
  }

  /** The position of the separator that follows the next marker, or -1. */
  private static int afterMarker(byte[] line, int from, int to) {
    for (int at = AsciiBytes.indexOf(line, from, to, MARKER);
        at >= 0;
        at = AsciiBytes.indexOf(line, at + 1, to, MARKER)) {
      int next =
          AsciiBytes.skipPadding(line, AsciiBytes.skipEscapes(line, at + MARKER.length(), to), to);
      if (next < to && isSeparator(line[next])) {
        return next;
      }
    }
    return -1;
  }

  private static void parseUnmarked(byte[] line, int from, int to, RecordListener listener) {
    int start = AsciiBytes.skipPadding(line, from, to);
    int wiEspAt = WiEspLine.find(line, from, to);
    try {
      if (wiEspAt >= 0) {
        listener.packet(WiEspLine.read(line, wiEspAt, to));
      } else if (start < to
          && line[start] == '{'
          && AsciiBytes.contains(line, start, to, "\"node_id\"")) {
        listener.packet(RuViewLogLine.read(line, start, to));
      } else {
        skip(line, from, to, listener);
      }
    } catch (RecordRefusal refusal) {
      refusal.reportTo(listener);
    }
  }

  private static void skip(byte[] line, int from, int to, RecordListener listener) {
    for (var firmware : FIRMWARES_NOT_READ.entrySet()) {
      if (AsciiBytes.contains(line, from, to, firmware.getKey())) {
        listener.skipped(
            Reason.UNSUPPORTED_FORMAT,
            "wisense does not read " + firmware.getValue() + "; flash esp-csi's csi_recv");
        return;
      }
    }
    if (IntStream.range(from, to)
        .allMatch(at -> AsciiBytes.isPadding(line[at]) || isSeparator(line[at]))) {
      listener.skipped(Reason.BLANK, "");
    } else if (AsciiBytes.contains(line, from, to, "RADAR_DADA")) {
      listener.skipped(Reason.OTHER_MESSAGE, "esp-radar's summaries; turn its CSI output on");
    } else if (lostItsMarker(line, from, to)) {
      listener.skipped(Reason.BAD_FIELD, "a record does not start with CSI_DATA");
    } else {
      listener.skipped(isHeader(line, from, to) ? Reason.HEADER : Reason.OTHER_TEXT, "");
    }
  }

  /** Log text may hold a MAC address, but not one that a separator and a long list follow. */
  private static boolean lostItsMarker(byte[] line, int from, int to) {
    return IntStream.range(from + Mac.TEXT_LENGTH, to - SHORTEST_LIST_BYTES)
        .anyMatch(
            at ->
                isSeparator(line[at])
                    && Mac.read(line, at - Mac.TEXT_LENGTH, at) != Mac.NONE
                    && AsciiBytes.contains(line, at, to - SHORTEST_LIST_BYTES, "["));
  }

  private static boolean isHeader(byte[] line, int from, int to) {
    return AsciiBytes.contains(line, from, to, "local_timestamp");
  }

  private static boolean isSeparator(byte b) {
    return b == ',' || b == ';' || b == '\t' || b == '|';
  }
}
