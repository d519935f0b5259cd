package io.wisense.simulator;

import static io.wisense.simulator.Episode.breathing;

import io.wisense.simulator.paths.Door;
import io.wisense.simulator.paths.Roommate;
import io.wisense.simulator.paths.Visit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The rooms of the demo, each in another situation. */
public final class DemoWard {
  /** How much of each scene the demo should send as a backlog, to skip the warm-up. */
  public static final int BACKLOG_S = 30;

  private DemoWard() {}

  /** The scenes by device name, in the order to show them. */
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
    return Collections.unmodifiableMap(ward);
  }

  /** A near chest needs no more packets than this, and the demo no more work. */
  private static Scene thin(Scene scene) {
    return scene.withLink(50, true);
  }
}
