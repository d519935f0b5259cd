package io.wisense.signal.cleaning;

import io.wisense.signal.framing.Packet;
import io.wisense.signal.math.ComplexRows;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;

/** Sums runs of raw subcarriers. This is the only code that touches every byte of every packet. */
final class ColumnSums {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int COLUMNS_PER_LONG = 4;
  private static final long SIGN_BITS = 0x8080808080808080L;
  private static final long EVEN_BYTES = 0x00ff00ff00ff00ffL;

  /** Multiplying by this adds four 16-bit lanes up in the highest one. */
  private static final long ALL_LANES = 0x0001000100010001L;

  private ColumnSums() {}

  /** A row for each run, which ends where the next starts, and a column for each packet. */
  static ComplexRows of(List<Packet> packets, int[] firstColumn) {
    ComplexRows sums = ComplexRows.zeros(firstColumn.length - 1, packets.size());
    byte[] bytes = packets.get(0).bytes();
    int[] starts = new int[packets.size()];
    boolean packed = true;
    for (int p = 0; p < starts.length; p++) {
      Packet packet = packets.get(p);
      starts[p] = packet.start();
      packed &= packet.bytes() == bytes && packet.bytesPerValue() == 1;
    }
    for (int run = 0; run < sums.count(); run++) {
      int from = firstColumn[run];
      int to = firstColumn[run + 1];
      if (packed && to - from <= COLUMNS_PER_LONG && to >= COLUMNS_PER_LONG) {
        sumPacked(bytes, starts, from, to, sums.re()[run], sums.im()[run]);
      } else {
        sumPlainly(packets, from, to, sums.re()[run], sums.im()[run]);
      }
    }
    return sums;
  }

  private static void sumPlainly(List<Packet> packets, int from, int to, float[] re, float[] im) {
    for (int p = 0; p < re.length; p++) {
      Packet packet = packets.get(p);
      int sumRe = 0;
      int sumIm = 0;
      for (int column = from; column < to; column++) {
        sumRe += packet.re(column);
        sumIm += packet.im(column);
      }
      re[p] = sumRe;
      im[p] = sumIm;
    }
  }

  /** Reads the four columns that end at {@code to} as one long, made unsigned byte by byte. */
  private static void sumPacked(
      byte[] bytes, int[] starts, int from, int to, float[] re, float[] im) {
    int offset = 2 * (to - COLUMNS_PER_LONG);
    long wanted = EVEN_BYTES << (Short.SIZE * (COLUMNS_PER_LONG - (to - from)));
    int bias = 128 * (to - from);
    for (int p = 0; p < starts.length; p++) {
      long values = (long) LONGS.get(bytes, starts[p] + offset) ^ SIGN_BITS;
      re[p] = (int) (((values & wanted) * ALL_LANES) >>> 48) - bias;
      im[p] = (int) ((((values >>> Byte.SIZE) & wanted) * ALL_LANES) >>> 48) - bias;
    }
  }
}
