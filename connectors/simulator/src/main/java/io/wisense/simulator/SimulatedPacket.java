package io.wisense.simulator;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One received packet.
 *
 * @param number the sender's count, which skips lost packets
 * @param offsetUs time since the first packet
 * @param values 52 or 166 subcarriers, L-LTF first, ascending, each real part first
 */
public record SimulatedPacket(long number, long offsetUs, byte[] values) {
  static final String TRANSMITTER = "1a:00:00:00:00:00";
  static final int CHANNEL = 11;
  static final int RSSI_DBM = -55;
  private static final int LEGACY_VALUES = 104;
  private static final long BOOT_US = 2_500_000;

  /** Each value and its comma, as the leading bytes of a long. */
  private static final long[] PRINTED =
      IntStream.range(0, 256).mapToLong(SimulatedPacket::printed).toArray();

  /** The header that the firmware prints at start-up. */
  public static final String HEADER =
      "type,id,mac,rssi,rate,sig_mode,mcs,bandwidth,smoothing,not_sounding,aggregation,stbc,"
          + "fec_coding,sgi,noise_floor,ampdu_cnt,channel,secondary_channel,local_timestamp,ant,"
          + "sig_len,rx_state,len,first_word,data";

  /** The packet as esp-csi's 25-column firmware prints it, without a line end. */
  public String firmwareLine() {
    byte[] buffer = driverBuffer();
    var line = new StringBuilder(1500);
    line.append("CSI_DATA,").append((int) number).append(',').append(TRANSMITTER);
    line.append(',').append(RSSI_DBM).append(",11,1,0,1,1,1,0,0,0,0,-96,0,").append(CHANNEL);
    // The firmware prints its 32-bit clock signed.
    line.append(",2,").append((int) (BOOT_US + offsetUs)).append(",0,44,0,");
    line.append(buffer.length).append(",1,\"[");
    return line.append(list(buffer)).append("]\"").toString();
  }

  /** By table, since a load generator prints ten million values a second. */
  private static String list(byte[] buffer) {
    var text = ByteBuffer.allocate(buffer.length * "-128,".length() + Long.BYTES);
    int length = 0;
    for (byte value : buffer) {
      long printed = PRINTED[value & 0xff];
      text.putLong(length, printed);
      length += Long.BYTES - Long.numberOfTrailingZeros(printed) / Byte.SIZE;
    }
    return new String(text.array(), 0, length - 1, StandardCharsets.ISO_8859_1);
  }

  private static long printed(int unsigned) {
    byte[] text = ((byte) unsigned + ",").getBytes(StandardCharsets.ISO_8859_1);
    return ByteBuffer.wrap(Arrays.copyOf(text, Long.BYTES)).getLong();
  }

  /** HT40 with the secondary channel below, starting with the invalid first word. */
  private byte[] driverBuffer() {
    boolean ht40 = values.length > LEGACY_VALUES;
    byte[] buffer = Arrays.copyOf(new byte[] {44, -64, 2}, ht40 ? 384 : 128);
    fill(buffer, 6, 0, 26);
    fill(buffer, 33, 26, 26);
    if (ht40) {
      fill(buffer, 134, 52, 57);
      fill(buffer, 66, 109, 57);
    }
    return buffer;
  }

  private void fill(byte[] buffer, int firstSlot, int firstSubcarrier, int count) {
    for (int i = 0; i < count; i++) {
      buffer[2 * (firstSlot + i)] = values[2 * (firstSubcarrier + i) + 1];
      buffer[2 * (firstSlot + i) + 1] = values[2 * (firstSubcarrier + i)];
    }
  }
}
