package io.wisense.evaluation.scenes;

import io.wisense.evaluation.Estimator;
import io.wisense.rooms.Room;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.simulator.Neighbour;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Viewpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The receivers that watch a scene's bed, and the next bed's if there is one.
 *
 * @param receivers for each bed
 * @param spreadDb see {@link Viewpoint}
 * @param bestDiesAtS when the receiver with the best signal stops sending
 */
record Links(int receivers, double spreadDb, double bestDiesAtS) {
  static final Links ONE = new Links(1, 0, Double.MAX_VALUE);

  /** In a twin room, each receiver sees its own sleeper by this much above the other. */
  static final double OWN_ADVANTAGE_DB = 4;

  /** The results of each scene's bed, where all lie in one room. */
  List<List<Respiration>> results(Estimator estimator, List<Scene> scenes) {
    List<BedReceivers> beds = new ArrayList<>();
    List<Respiration> all = new ArrayList<>();
    for (int bed = 0; bed < scenes.size(); bed++) {
      List<List<Respiration>> own = new ArrayList<>();
      for (int receiver = 0; receiver < receivers; receiver++) {
        own.add(run(estimator, scenes, bed, receiver));
      }
      beds.add(
          new BedReceivers("" + bed, own.stream().map(each -> each.get(0).getDevice()).toList()));
      Collections.max(own, Comparator.comparingDouble(this::ssnrDbBeforeDeath))
          .removeIf(result -> Output.offsetS(result) > bestDiesAtS);
      own.forEach(all::addAll);
    }
    all.sort(Comparator.comparingDouble(Output::offsetS));
    List<List<Respiration>> byBed =
        Stream.<List<Respiration>>generate(ArrayList::new).limit(scenes.size()).toList();
    Room.Listener keep =
        (result, assignment, aheadS) -> byBed.get(Integer.parseInt(result.getDevice())).add(result);
    var assignment = new Assignment("room", beds, false, null, null);
    var room = new Room(Output.OFFLINE_AFTER);
    all.forEach(result -> room.hear(result, assignment, 0, keep));
    room.startWaiting();
    room.stopWaiting(keep);
    return byBed;
  }

  private List<Respiration> run(Estimator estimator, List<Scene> scenes, int bed, int receiver) {
    var viewpoint = new Viewpoint(receiver, spreadDb);
    Scene scene = scenes.get(bed).seenFrom(viewpoint);
    if (scenes.size() > 1) {
      scene = scene.with(new Neighbour(scenes.get(1 - bed).seenFrom(viewpoint), OWN_ADVANTAGE_DB));
    }
    List<Respiration> results = new ArrayList<>();
    Output.run(estimator, Output.batches(scene), results::add);
    results.forEach(result -> result.setDevice(bed + "-" + receiver));
    return results;
  }

  private double ssnrDbBeforeDeath(List<Respiration> results) {
    return results.stream()
        .filter(result -> Output.offsetS(result) <= bestDiesAtS && result.getSsnrDb() != null)
        .reduce((earlier, later) -> later)
        .map(Respiration::getSsnrDb)
        .orElse(Double.NEGATIVE_INFINITY);
  }
}
