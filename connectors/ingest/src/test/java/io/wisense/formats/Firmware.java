package io.wisense.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes records as the firmwares do. Expected values follow from {@link #buffer}. */
public final class Firmware {
  public static final String SENDER = "1a:00:00:00:00:00";
  public static final String STRANGER = "02:0a:00:00:00:99";

  /** The quiet slots of an L-LTF with no secondary channel, and with one. */
  public static final String LEGACY = "0 27-37";

  public static final String LEGACY_SECONDARY = "0-5 32 59-63";
  public static final String HT20 = "0 27-37 64 93-99";
  public static final String HT40 = "0-5 32 59-65 123-133 191";

  private Firmware() {}

  /** The numbers in ranges such as {@code 6-31 33}. */
  public static int[] ranges(String ranges) {
    return Pattern.compile(" +")
        .splitAsStream(ranges.strip())
        .filter(range -> !range.isEmpty())
        .flatMapToInt(
            range ->
                IntStream.rangeClosed(
                    Integer.parseInt(range.replaceFirst("-.*", "")),
                    Integer.parseInt(range.replaceFirst(".*-", ""))))
        .toArray();
  }

  /**
   * Slot s holds the imaginary part -(30 + s / 8) and the real part 40 + s % 8, unless it is quiet.
   */
  public static int[] buffer(int valueCount, String quietSlots) {
    int[] values =
        IntStream.range(0, valueCount)
            .map(i -> i % 2 == 0 ? -(30 + i / 16) : 40 + i / 2 % 8)
            .toArray();
    for (int slot : ranges(quietSlots)) {
      values[2 * slot] = 0;
      values[2 * slot + 1] = 0;
    }
    return values;
  }

  public static String join(int[] values, String separator) {
    return IntStream.of(values).mapToObj(Integer::toString).collect(Collectors.joining(separator));
  }

  /** The 19 radio fields: RSSI -57, MCS 3 with a short guard interval, channel 11. */
  public static String radio(int secondary, int sigMode, int bandwidth, int stbc, long clockUs) {
    return "-57,11,%d,3,%d,1,1,0,%d,0,1,-96,0,11,%d,%d,0,44,0"
        .formatted(sigMode, bandwidth, stbc, secondary, clockUs);
  }

  public static String espCsi(String mac, String radio, int[] values) {
    return "CSI_DATA,7,%s,%s,%d,1,\"[%s]\"".formatted(mac, radio, values.length, join(values, ","));
  }

  public static String ht40(long clockUs) {
    return espCsi(SENDER, radio(2, 1, 1, 0, clockUs), buffer(384, HT40));
  }

  public static String legacy(String mac, long clockUs) {
    return espCsi(mac, radio(2, 0, 0, 0, clockUs), buffer(128, LEGACY_SECONDARY));
  }

  public static String legacy(long clockUs) {
    return legacy(SENDER, clockUs);
  }

  public static String newerChip(int[] values) {
    return "CSI_DATA,7,%s,-23,11,159,22,5,8,859517,47,0,%d,0,\"[%s]\""
        .formatted(SENDER, values.length, join(values, ","));
  }

  public static String csiTool(String radio, int len, int[] values) {
    return "CSI_DATA,AP,1A:00:00:00:00:00,%s,0,1.9911,%d,[%s ]"
        .formatted(radio, len, join(values, " "));
  }

  public static String radar30(int len, String data) {
    return "CSI_DATA,7,1234,0,unknown,%s,%s,20,3,%d,0,%s"
        .formatted(SENDER, radio(0, 1, 0, 0, 99), len, data);
  }

  public static String wiEsp(int[] values, long clockUs) {
    return "0:1A:00:00:00:00:00:" + join(values, ":") + ":" + clockUs + ":";
  }

  public static byte[] bytes(int[] values) {
    byte[] bytes = new byte[values.length];
    IntStream.range(0, values.length).forEach(i -> bytes[i] = (byte) values[i]);
    return bytes;
  }

  public static ByteBuffer frame(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Channel 6, sequence 0x0a0b0c0d, RSSI -61. */
  public static byte[] ruView(int node, int[] values) {
    return frame(20 + values.length)
        .putInt(0xC5110001)
        .put((byte) node)
        .put((byte) 1)
        .putShort((short) (values.length / 2))
        .putInt(2437)
        .putInt(0x0a0b0c0d)
        .put((byte) -61)
        .put((byte) -95)
        .putShort((short) 0)
        .put(bytes(values))
        .array();
  }
}
