package io.wisense.formats;

import io.wisense.Internal;
import io.wisense.schemas.SubcarrierBlock;
import io.wisense.schemas.TrainingField;
import java.util.ArrayList;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The usable subcarriers of one training field, ascending, and the buffer slot of each. */
@Internal
public record SlotBlock(
    TrainingField field, int[] subcarriers, IntUnaryOperator slotOf, boolean turned) {
  private static final int SPACING_HZ = 312_500;
  private static final int HE_SPACING_HZ = 78_125;

  /** 52 subcarriers of a 20 MHz channel whose centre is subcarrier {@code centre}. */
  public static SlotBlock legacy(int centre, IntUnaryOperator slotOf) {
    return new SlotBlock(TrainingField.L_LTF, around(centre, 1, 26), slotOf, false);
  }

  /** 56 subcarriers of a 20 MHz channel. */
  public static SlotBlock ht20(int centre, IntUnaryOperator slotOf) {
    return new SlotBlock(TrainingField.HT_LTF, around(centre, 1, 28), slotOf, false);
  }

  /** 114 subcarriers of a 40 MHz channel. */
  public static SlotBlock ht40(IntUnaryOperator slotOf) {
    return new SlotBlock(TrainingField.HT_LTF, around(0, 2, 58), slotOf, true);
  }

  /** 242 subcarriers of a Wi-Fi 6 packet. */
  public static SlotBlock he20(IntUnaryOperator slotOf) {
    return new SlotBlock(TrainingField.HE_LTF, around(0, 2, 122), slotOf, false);
  }

  /** The second transmit stream of an STBC packet, which lies {@code slots} further on. */
  public SlotBlock secondStream(int slots) {
    return new SlotBlock(
        TrainingField.STBC_HT_LTF, subcarriers, k -> slotOf.applyAsInt(k) + slots, turned);
  }

  /** Leaves out slots 0 and 1, which the ESP32 overwrites. */
  public SlotBlock withoutFirstWord() {
    int[] kept = IntStream.of(subcarriers).filter(k -> slotOf.applyAsInt(k) > 1).toArray();
    return new SlotBlock(field, kept, slotOf, turned);
  }

  IntStream slots() {
    return IntStream.of(subcarriers).map(slotOf);
  }

  SubcarrierBlock describe() {
    int spacingHz = field == TrainingField.HE_LTF ? HE_SPACING_HZ : SPACING_HZ;
    return new SubcarrierBlock(
        field, spacingHz, new ArrayList<>(IntStream.of(subcarriers).boxed().toList()), turned);
  }

  private static int[] around(int centre, int nearest, int farthest) {
    return IntStream.rangeClosed(-farthest, farthest)
        .filter(k -> Math.abs(k) >= nearest)
        .map(k -> centre + k)
        .toArray();
  }
}
