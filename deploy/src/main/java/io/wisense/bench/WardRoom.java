package io.wisense.bench;

import io.wisense.batches.SeriesReduction;
import io.wisense.schemas.CsiBatch;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One simulated room of a trial, and the devices that send its data.
 *
 * @param packets its endless raw batches
 * @param reduction what its bridge does with them
 * @param devices its own name, and those of its copies
 */
record WardRoom(
    Supplier<CsiBatch> packets, UnaryOperator<CsiBatch> reduction, List<String> devices) {
  /** The ward's first rooms. Any devices beyond their number are copies of them. */
  static List<WardRoom> first(int rooms, int devices, SeriesReduction reduction, Instant origin) {
    return IntStream.range(0, rooms)
        .mapToObj(
            room ->
                new WardRoom(
                    Ward.batches(room, origin),
                    reduction.start(),
                    IntStream.iterate(room, each -> each < devices, each -> each + rooms)
                        .mapToObj(Ward::device)
                        .toList()))
        .toList();
  }

  /** The next second, as the bridge would send it. */
  CsiBatch next() {
    return reduction.apply(packets.get());
  }
}
