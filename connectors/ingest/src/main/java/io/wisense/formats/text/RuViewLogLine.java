package io.wisense.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.formats.AsciiBytes;
import io.wisense.formats.Packet;
import io.wisense.formats.Radio;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.binary.RuViewFrame;
import java.io.IOException;
import java.util.HexFormat;

/** A line of the JSON log in which RuView's recorder keeps payloads and their time of arrival. */
final class RuViewLogLine {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final double LATEST_TIME_S = 1e11;

  private RuViewLogLine() {}

  static Packet read(byte[] line, int from, int to) throws RecordRefusal {
    try {
      JsonNode record = JSON.readTree(new String(line, from, to - from, ISO_8859_1));
      if (!record.has("iq_hex")) {
        throw RuViewFrame.otherMessage();
      }
      double timeS = record.path("timestamp").asDouble(-1);
      int node = record.path("node_id").asInt(-1);
      if (!(timeS >= 0 && timeS < LATEST_TIME_S) || node < 0) {
        throw new RecordRefusal(Reason.BAD_FIELD, "timestamp or node_id is not a number");
      }
      byte[] payload = HexFormat.of().parseHex(record.path("iq_hex").asText());
      if (record.has("subcarriers") && 2 * record.path("subcarriers").asInt() != payload.length) {
        throw new RecordRefusal(Reason.WRONG_COUNT, "iq_hex disagrees with subcarriers");
      }
      // The recorder reads its rssi from the wrong offset, so it is left out.
      return RuViewFrame.packet(
              node, Radio.UNKNOWN, AsciiBytes.signedValues(payload, 0, payload.length))
          .receivedAt(Math.round(timeS * 1e6));
    } catch (IOException e) {
      throw new RecordRefusal(Reason.CUT_SHORT, "the line is not one whole JSON object");
    } catch (IllegalArgumentException e) {
      throw new RecordRefusal(Reason.BAD_VALUE, "iq_hex is not hexadecimal");
    }
  }
}
