package io.wisense.evaluation.scenes;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.alerts.Thresholds;
import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Trials.Trial;
import io.wisense.evaluation.people.Chests;
import io.wisense.notices.Notices;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.CsiBatch;
import io.wisense.signal.RoomNotice;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.chests.ChestWaveform;
import io.wisense.simulator.paths.Machine;
import io.wisense.simulator.paths.Reflector;
import io.wisense.simulator.paths.Visit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what happens in one room, from its start on. Lengths are drawn from the room's seed. */
@Internal
public final class Staging {
  /** Long enough for any alert to come, and to be cleared wrongly. */
  private static final int AFTERMATH_S = 150;

  private final Trial trial;
  private final SplittableRandom random;
  private final List<Episode> episodes = new ArrayList<>();
  private final List<Reflector> others = new ArrayList<>();
  private Setting setting;
  private Thresholds limits = Thresholds.DEFAULTS;
  private UnaryOperator<Stream<CsiBatch>> edit = UnaryOperator.identity();
  private @Nullable ChestWaveform ownChest;
  private Links links = Links.ONE;
  private boolean hasRoommate;
  private boolean hasNeighbour;
  private double rateBpm = 15;
  private double nowS;
  private double changeS;
  private double eventS;

  /** An empty script. */
  public Staging(Trial trial, Setting setting) {
    this.trial = trial;
    this.setting = setting;
    random = new SplittableRandom(trial.seed());
  }

  SplittableRandom random() {
    return random;
  }

  double nowS() {
    return nowS;
  }

  Staging at(double bnrDb) {
    setting = new Setting(bnrDb, setting.packetsPerS(), setting.ht40(), setting.chests());
    return this;
  }

  Staging link(double packetsPerS, boolean ht40) {
    setting = new Setting(setting.bnrDb(), packetsPerS, ht40, setting.chests());
    return this;
  }

  /** From now on the rate is this room's in a range that all rooms together cover evenly. */
  Staging paced(double lowBpm, double highBpm) {
    rateBpm = trial.between(lowBpm, highBpm);
    return this;
  }

  Staging paced(double bpm) {
    return paced(bpm, bpm);
  }

  Staging does(Activity activity, double seconds) {
    episodes.add(new Episode(activity, seconds, activity.hasRate() ? rateBpm : 0, 0));
    nowS += seconds;
    return this;
  }

  Staging does(Activity activity, double shortestS, double longestS) {
    return does(activity, random.nextDouble(shortestS, longestS));
  }

  Staging breathes(double seconds) {
    return does(Activity.BREATHING, seconds);
  }

  /** Breathes until every window is full. An alert up to here is false. */
  Staging sleeps() {
    return does(Activity.BREATHING, 70, 100).event().changes();
  }

  Staging stops() {
    return does(Activity.PAUSE, AFTERMATH_S);
  }

  Staging isGone() {
    return does(Activity.EMPTY, AFTERMATH_S);
  }

  Staging turnsQuickly() {
    return does(Activity.TURNING, 2, 5);
  }

  /** Turns over, or gets in or out of bed. One time in four that has two parts. */
  Staging shifts() {
    if (random.nextInt(4) > 0) {
      return does(Activity.SHIFTING, 2, 20);
    }
    return does(Activity.SHIFTING, 2, 10)
        .does(Activity.BREATHING, 0.5, 6)
        .does(Activity.SHIFTING, 2, 10);
  }

  Staging walks() {
    return does(Activity.WALKING, 8, 15);
  }

  Staging strolls() {
    return does(Activity.STROLLING, 5, 15);
  }

  /** Gets up, is away for so long, and lies down again. */
  Staging goesToTheToilet(double shortestS, double longestS) {
    return shifts().strolls().does(Activity.EMPTY, shortestS, longestS).strolls().shifts();
  }

  /** Goes on with an activity while somebody stays at the bedside for so long, or walks past. */
  Staging isVisited(Activity activity, double bedsideS) {
    double walkOutS = bedsideS > 0 ? random.nextDouble(5, 15) : 0;
    var visit = new Visit(nowS, random.nextDouble(5, 15), bedsideS, walkOutS);
    return with(visit).does(activity, visit.untilS() - nowS);
  }

  Staging with(Reflector other) {
    others.add(other);
    return this;
  }

  /** A machine starts at once or after about a minute. Its start is the event. */
  Staging withMachine(Machine.Kind kind) {
    eventS = nowS + (random.nextBoolean() ? 0 : random.nextDouble(50, 70));
    return with(new Machine(kind, eventS));
  }

  Staging withRoommate() {
    hasRoommate = true;
    return this;
  }

  /** Each gets 120 packets/s, and sees the chest at -28 to 0 dB, drawn again when it has moved. */
  Staging withReceivers(int count) {
    links = new Links(count, 28, links.bestDiesAtS());
    return at(0).link(Setting.regular(0).packetsPerS(), setting.ht40());
  }

  Staging losesItsBestReceiver() {
    links = new Links(links.receivers(), links.spreadDb(), nowS);
    return this;
  }

  /** Somebody breathes all along in the next bed, which has receivers of its own. */
  Staging withNeighbour() {
    hasNeighbour = true;
    return this;
  }

  /** A chest of its own, in place of one of the setting's that has no stop. */
  Staging withChest(Function<Chests, ChestWaveform> chest) {
    ownChest = chest.apply(requireNonNull(setting.chests()));
    return this;
  }

  /** The bed has settings of its own. */
  Staging under(Consumer<AlertSettings.Builder> settings) {
    var builder = AlertSettings.newBuilder().setDevice("").setValidFrom(Instant.EPOCH);
    settings.accept(builder);
    limits = limits.with(builder.build());
    return this;
  }

  /** An installer says now that the room is empty. */
  Staging isLearnt() {
    long atS = (long) nowS;
    edit = batches -> batches.flatMap(batch -> withNoticeAt(atS, batch));
    return this;
  }

  /**
   * The board sends nothing around this moment, and then starts its clock again. Its return is the
   * event.
   */
  Staging restarts() {
    long backS = (long) nowS + random.nextInt(0, 30);
    long goneS = Math.min(backS - 3, (long) nowS + random.nextInt(-30, 4));
    eventS = (double) backS;
    return edited(
        batch -> batch.getSequence() < goneS || batch.getSequence() >= backS,
        batch ->
            batch.getSequence() < goneS ? batch : CsiBatch.newBuilder(batch).setSegment(1).build());
  }

  /** From now on, only one second in twenty has packets. */
  Staging starves() {
    double fromS = nowS;
    return edited(
        batch -> batch.getSequence() < fromS || batch.getSequence() % 20 == 9, batch -> batch);
  }

  /** Delays count from now, and seconds are scored from now. */
  Staging event() {
    eventS = nowS;
    return this;
  }

  private Staging changes() {
    changeS = nowS;
    return this;
  }

  private Staging edited(Predicate<CsiBatch> kept, UnaryOperator<CsiBatch> change) {
    edit = batches -> batches.filter(kept).map(change);
    return this;
  }

  private static Stream<CsiBatch> withNoticeAt(long atS, CsiBatch batch) {
    return batch.getSequence() == atS
        ? Stream.of(
            Notices.of(batch.getDevice(), RoomNotice.EMPTY_ROOM.name(), batch.getReceivedAt()),
            batch)
        : Stream.of(batch);
  }

  /** Ends the script, and draws who is in it. */
  public Scene scene() {
    Scene scene =
        trial
            .scene(setting.bnrDb(), episodes.toArray(Episode[]::new))
            .withLink(setting.packetsPerS(), setting.ht40());
    for (Reflector other : others) {
      scene = scene.with(other);
    }
    Chests chests = setting.chests();
    if (chests == null) {
      return scene;
    }
    ChestWaveform chest = ownChest == null ? chests.withoutStop(random, nowS) : ownChest;
    scene = scene.withChest(chest);
    return hasRoommate ? scene.with(chests.roommate(chest, random, nowS)) : scene;
  }

  /** Ends the script, and runs it. */
  public SceneOutcome play(Estimator estimator) {
    Scene scene = scene();
    List<Output> beds =
        links.equals(Links.ONE) && !hasNeighbour
            ? List.of(Output.of(estimator, edit.apply(Output.batches(scene)), limits))
            : links.results(estimator, inTheRoom(scene)).stream()
                .map(results -> Output.of(results, limits))
                .toList();
    Scene next = hasNeighbour ? inTheRoom(scene).get(1) : null;
    return new SceneOutcome(
        scene,
        changeS > 0 ? changeS : eventS,
        eventS,
        beds.get(0),
        next == null ? null : new SceneOutcome(next, 0, 0, beds.get(1), null));
  }

  private List<Scene> inTheRoom(Scene own) {
    if (!hasNeighbour) {
      return List.of(own);
    }
    var other = new SplittableRandom(~trial.seed());
    Scene next =
        new Trial(other.nextLong(), trial.place(), trial.realRadio())
            .scene(setting.bnrDb(), Episode.breathing(rateBpm, nowS))
            .withLink(setting.packetsPerS(), setting.ht40());
    Chests chests = requireNonNull(setting.chests());
    return List.of(
        own, next.withChest(chests.roommate(requireNonNull(own.chest()), other, nowS).chest()));
  }
}
