package io.wisense.signal.framing;

import io.wisense.schemas.SubcarrierBlock;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * What each column of a packet's values is.
 *
 * @param frequencyHz distance from the centre of the channel
 * @param block which training field the column comes from, counted from 0
 */
public record Layout(int[] frequencyHz, int[] block) {

  static Layout of(List<SubcarrierBlock> blocks) {
    int count = 0;
    for (SubcarrierBlock block : blocks) {
      count += block.getSubcarriers().size();
    }
    var layout = new Layout(new int[count], new int[count]);
    int column = 0;
    for (int b = 0; b < blocks.size(); b++) {
      for (int subcarrier : blocks.get(b).getSubcarriers()) {
        layout.frequencyHz[column] = subcarrier * blocks.get(b).getSpacingHz();
        layout.block[column++] = b;
      }
    }
    return layout;
  }

  /** M, the number of subcarriers. */
  public int subcarriers() {
    return block.length;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Layout that
        && Arrays.equals(frequencyHz, that.frequencyHz)
        && Arrays.equals(block, that.block);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(frequencyHz) + Arrays.hashCode(block);
  }

  void writeTo(DataOutput out) throws IOException {
    out.writeShort(subcarriers());
    for (int m = 0; m < subcarriers(); m++) {
      out.writeInt(frequencyHz[m]);
      out.writeByte(block[m]);
    }
  }

  static Layout read(DataInput in) throws IOException {
    int count = in.readShort();
    var layout = new Layout(new int[count], new int[count]);
    for (int m = 0; m < count; m++) {
      layout.frequencyHz[m] = in.readInt();
      layout.block[m] = in.readByte();
    }
    return layout;
  }
}
