package io.wisense.formats;

import io.wisense.Internal;
import io.wisense.schemas.SubcarrierBlock;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which slots of a firmware's buffer hold which subcarriers. Each layout is one shared object. */
public final class Layout {
  private final String name;
  private final int valueCount;
  private final boolean verified;
  private final List<SlotBlock> parts;
  private final List<SubcarrierBlock> blocks;
  private final int[] slots;
  private final int[] quietSlots;

  private Layout(
      String name, int valueCount, boolean verified, List<SlotBlock> parts, int... unused) {
    this.name = name;
    this.valueCount = valueCount;
    this.verified = verified;
    this.parts = parts;
    blocks = parts.stream().map(SlotBlock::describe).toList();
    slots = parts.stream().flatMapToInt(SlotBlock::slots).toArray();
    Set<Integer> loud =
        IntStream.concat(IntStream.of(slots), IntStream.of(unused))
            .boxed()
            .collect(Collectors.toSet());
    // Slots 0 and 1 may hold the invalid first word, and 64 and 128 a cyclic-shift angle.
    quietSlots =
        IntStream.range(2, valueCount / 2)
            .filter(s -> s != 64 && s != 128 && !loud.contains(s))
            .toArray();
  }

  /** A layout that real captures show. */
  @Internal
  public static Layout seen(String name, int valueCount, SlotBlock... blocks) {
    return new Layout(name, valueCount, true, List.of(blocks));
  }

  /** A layout known only from documentation or source code. */
  @Internal
  public static Layout unverified(String name, int valueCount, SlotBlock... blocks) {
    return new Layout(name, valueCount, false, List.of(blocks));
  }

  /** The same slots under another name, so that its packets form a series of their own. */
  @Internal
  public Layout renamed(String otherName) {
    return new Layout(otherName, valueCount, verified, parts);
  }

  /** Leaves out the first block, which still carries signal. */
  @Internal
  public Layout withoutFirstBlock(String otherName) {
    return new Layout(
        otherName,
        valueCount,
        verified,
        parts.subList(1, parts.size()),
        parts.get(0).slots().toArray());
  }

  @Internal
  public Layout withoutFirstWord() {
    return new Layout(
        name, valueCount, verified, parts.stream().map(SlotBlock::withoutFirstWord).toList());
  }

  /** The name that users see. */
  public String name() {
    return name;
  }

  /** False if no real capture has confirmed the order of the subcarriers. */
  public boolean verified() {
    return verified;
  }

  /** The usable subcarriers, as a batch describes them. Shared: do not change them. */
  public List<SubcarrierBlock> blocks() {
    return blocks;
  }

  /** The slot of each usable subcarrier, in the order of {@link #blocks}. Shared: do not change. */
  public int[] slots() {
    return slots;
  }

  /** False if the guard and null slots of a buffer are about as loud as its subcarriers. */
  public boolean hasQuietGuards(short[] values) {
    return quietSlots.length == 0 || QuietSlotMatcher.fits(this, values);
  }

  /** The guard and null slots, which carry no signal. */
  int[] quietSlots() {
    return quietSlots;
  }

  @Internal
  public int valueCount() {
    return valueCount;
  }

  @Override
  public String toString() {
    return name;
  }
}
