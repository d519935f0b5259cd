package io.wisense.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.formats.binary.FrameParser;
import io.wisense.formats.text.TextLineParser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** All that a parser reported. */
public record Heard(List<Packet> packets, List<Reason> reasons, List<String> details)
    implements RecordListener {
  private Heard() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  public static Heard line(String line) {
    return line(line.getBytes(ISO_8859_1));
  }

  public static Heard line(byte[] line) {
    var heard = new Heard();
    new TextLineParser().parse(line, 0, line.length, heard);
    return heard;
  }

  public static Heard frame(byte[] frame) {
    var heard = new Heard();
    FrameParser.parse(frame, frame.length, heard);
    return heard;
  }

  /** The one packet, with nothing skipped. */
  public Packet packet() {
    assertThat(details).isEmpty();
    assertThat(packets).hasSize(1);
    return packets.get(0);
  }

  /** The one reason, with no packet. */
  public Reason reason() {
    assertThat(packets).isEmpty();
    assertThat(reasons).hasSize(1);
    return reasons.get(0);
  }

  /** The values of the one packet. */
  public int[] values() {
    short[] values = packet().values();
    return IntStream.range(0, values.length).map(i -> values[i]).toArray();
  }

  @Override
  public void packet(Packet packet) {
    packets.add(packet);
  }

  @Override
  public void skipped(Reason reason, String detail) {
    reasons.add(reason);
    details.add(detail);
  }
}
