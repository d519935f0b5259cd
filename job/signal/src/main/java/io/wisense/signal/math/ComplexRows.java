package io.wisense.signal.math;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Equally long complex series, one row per subcarrier, laid out so that loops vectorise. */
public record ComplexRows(float[][] re, float[][] im) {

  /** Rows of zeros. */
  public static ComplexRows zeros(int rows, int length) {
    // Row by row, for the reason given at Series.zeros.
    var zeros = new ComplexRows(new float[rows][], new float[rows][]);
    for (int m = 0; m < rows; m++) {
      zeros.re[m] = new float[length];
      zeros.im[m] = new float[length];
    }
    return zeros;
  }

  /** The number of rows. */
  public int count() {
    return re.length;
  }

  /** The length of each row; 0 if there are none. */
  public int length() {
    return re.length == 0 ? 0 : re[0].length;
  }

  /** The rows as twice as many real ones: each real part, then its imaginary part. */
  public float[] part(int index) {
    return index % 2 == 0 ? re[index / 2] : im[index / 2];
  }

  /** New rows: the last {@code maxLength} samples of these followed by {@code later}. */
  public ComplexRows followedBy(ComplexRows later, int maxLength) {
    int dropped = Math.max(0, length() + later.length() - maxLength);
    var joined = new ComplexRows(new float[count()][], new float[count()][]);
    for (int m = 0; m < count(); m++) {
      joined.re[m] = join(re[m], dropped, later.re[m]);
      joined.im[m] = join(im[m], dropped, later.im[m]);
    }
    return joined;
  }

  private static float[] join(float[] earlier, int dropped, float[] later) {
    float[] joined = Arrays.copyOfRange(earlier, dropped, earlier.length + later.length);
    System.arraycopy(later, 0, joined, earlier.length - dropped, later.length);
    return joined;
  }

  /** Writes the rows in the form that {@link #read} takes. */
  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(count());
    out.writeInt(length());
    var bytes = ByteBuffer.allocate(2 * count() * length() * Float.BYTES);
    var floats = bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    for (int m = 0; m < count(); m++) {
      floats.put(re[m]).put(im[m]);
    }
    out.write(bytes.array());
  }

  /** Reads what {@link #writeTo} wrote. */
  public static ComplexRows read(DataInput in) throws IOException {
    ComplexRows rows = zeros(in.readInt(), in.readInt());
    byte[] bytes = new byte[2 * rows.count() * rows.length() * Float.BYTES];
    in.readFully(bytes);
    var floats = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    for (int m = 0; m < rows.count(); m++) {
      floats.get(rows.re[m]).get(rows.im[m]);
    }
    return rows;
  }
}
