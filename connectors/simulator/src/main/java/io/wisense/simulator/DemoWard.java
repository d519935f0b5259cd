package io.wisense.simulator;

import static io.wisense.simulator.Episode.breathing;
import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.simulator.paths.Door;
import io.wisense.simulator.paths.Roommate;
import io.wisense.simulator.paths.Visit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rooms of the demo, each in another situation. */
public final class DemoWard {
  /** How much of each scene the demo should send as a backlog, to skip the warm-up. */
  public static final int BACKLOG_S = 30;

  private static final String WATCHED_BY_THREE = "bed-13-three-sensors";
  private static final List<String> THREE = List.of("13-head", "13-side", "13-foot");
  private static final double SPREAD_DB = 20;
  private static final List<String> TWINS = List.of("bed-14-twin-stops", "bed-15-twin");
  private static final double NEIGHBOUR_WEAKER_DB = 6;

  private DemoWard() {}

  /** The scenes by bed name, in the order to show them. */
  public static Map<String, Scene> scenes() {
    var ward = new LinkedHashMap<String, Scene>();
    ward.put(
        "bed-1-steady",
        Scene.of(1, 0, breathing(14, 600)).with(Visit.of(120, 60)).with(new Door(192)));
    ward.put("bed-2-far-away", Scene.of(2, -12, breathing(17, 600)));
    ward.put("bed-3-fast", Scene.of(3, 0, breathing(29, 120), breathing(19, 60)));
    ward.put(
        "bed-4-pauses",
        Scene.of(4, 3, breathing(13, 50), Episode.of(Activity.PAUSE, 35), breathing(13, 25)));
    ward.put(
        "bed-5-restless",
        Scene.of(
            5,
            0,
            breathing(16, 55),
            Episode.of(Activity.TURNING, 5),
            breathing(16, 55),
            Episode.of(Activity.TURNING, 14)));
    ward.put("bed-6-changing", Scene.of(6, 0, breathing(11, 60), breathing(21, 60)));
    ward.put("room-7-empty", Scene.of(7, 0, Episode.of(Activity.EMPTY, 600)));
    ward.put("room-8-walking", Scene.of(8, 0, Episode.of(Activity.WALKING, 600)));
    ward.put(
        "bed-9-irregular",
        thin(Scene.of(9, 5, breathing(15, 590), Episode.of(Activity.TURNING, 4)))
            .withIrregularChest());
    ward.put(
        "bed-10-periodic",
        thin(
            Scene.of(
                10, 5, new Episode(Activity.WAXING, 35, 18, 0), Episode.of(Activity.PAUSE, 15))));
    Episode walk = Episode.of(Activity.STROLLING, 10);
    Episode shift = Episode.of(Activity.SHIFTING, 6);
    ward.put(
        "bed-11-gets-up",
        thin(
            Scene.of(
                11,
                5,
                breathing(13, 45),
                shift,
                walk,
                Episode.of(Activity.EMPTY, 90),
                walk,
                shift,
                breathing(13, 60))));
    ward.put(
        "bed-12-shared",
        thin(Scene.of(12, 5, breathing(12, 600)))
            .with(
                new Roommate(
                    Script.of(breathing(19, 600)).irregularChest(12, 600),
                    5 - Roommate.WEAKER_DB)));
    addBedsOfRooms(ward);
    return Collections.unmodifiableMap(ward);
  }

  private static void addBedsOfRooms(Map<String, Scene> ward) {
    Episode turn = Episode.of(Activity.TURNING, 4);
    ward.put(WATCHED_BY_THREE, thin(Scene.of(13, 5, breathing(16, 80), turn)));
    ward.put(
        TWINS.get(0),
        thin(
            Scene.of(
                14, 5, breathing(12, 100), Episode.of(Activity.PAUSE, 80), breathing(12, 120))));
    ward.put(TWINS.get(1), thin(Scene.of(15, 5, breathing(18, 600))));
  }

  /** What each receiver sees, by its name. */
  @Internal
  public static Map<String, Scene> receivers() {
    Map<String, Scene> beds = scenes();
    var receivers = new LinkedHashMap<>(beds);
    Scene shared = requireNonNull(receivers.remove(WATCHED_BY_THREE));
    for (int i = 0; i < THREE.size(); i++) {
      receivers.put(THREE.get(i), shared.seenFrom(new Viewpoint(i, SPREAD_DB)));
    }
    for (int i = 0; i < TWINS.size(); i++) {
      var next = new Neighbour(requireNonNull(beds.get(TWINS.get(1 - i))), NEIGHBOUR_WEAKER_DB);
      receivers.computeIfPresent(TWINS.get(i), (name, own) -> own.with(next));
    }
    return receivers;
  }

  /** The rooms, by their names, that hold more than a bed with one receiver of its own name. */
  @Internal
  public static Map<String, List<BedReceivers>> rooms() {
    return Map.of(
        "13", List.of(new BedReceivers(WATCHED_BY_THREE, THREE)),
        "14", TWINS.stream().map(bed -> new BedReceivers(bed, List.of(bed))).toList());
  }

  /** A near chest needs no more packets than this, and the demo no more work. */
  private static Scene thin(Scene scene) {
    return scene.withLink(50, true);
  }
}
