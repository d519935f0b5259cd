package io.wisense.bench;

import io.wisense.batches.SeriesReduction;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.signal.chain.BatchReducer;
import io.wisense.simulator.Viewpoint;
import java.time.Instant;
import java.util.ArrayList;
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

  /**
   * The receivers of the ward's first beds, each of which has several in different places. Their
   * bridge reduces.
   */
  static List<WardRoom> inBeds(int beds, int receivers, Instant origin) {
    List<WardRoom> all = new ArrayList<>();
    for (int bed = 0; bed < beds; bed++) {
      String name = Ward.device(bed);
      List<String> names =
          IntStream.range(0, receivers).mapToObj(receiver -> name + "-" + receiver).toList();
      var assignment =
          new Assignment(name, List.of(new BedReceivers(name, names)), false, null, null);
      for (int receiver = 0; receiver < receivers; receiver++) {
        var reducer = new BatchReducer();
        all.add(
            new WardRoom(
                Ward.batches(
                    Ward.scene(bed).seenFrom(new Viewpoint(receiver, 0)),
                    names.get(receiver),
                    origin),
                raw -> {
                  CsiBatch batch = reducer.apply(raw);
                  batch.setAssignment(assignment);
                  return batch;
                },
                List.of(names.get(receiver))));
      }
    }
    return all;
  }

  /** The next second, as the bridge would send it. */
  CsiBatch next() {
    return reduction.apply(packets.get());
  }
}
