package io.wisense.cli.session;

import io.wisense.Internal;
import io.wisense.bridge.Bridge;
import io.wisense.bridge.BridgeSettings;
import io.wisense.bridge.LineFeed;
import io.wisense.facility.Facility;
import io.wisense.facility.RoomPlan;
import io.wisense.history.HistoryWriter;
import io.wisense.kafka.KafkaConnection;
import io.wisense.nights.NightClock;
import io.wisense.nights.ReportPeriod;
import io.wisense.nights.Span;
import io.wisense.printing.Truth;
import io.wisense.schemas.Respiration;
import io.wisense.simulator.DemoHistory;
import io.wisense.simulator.DemoWard;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedPacket;
import io.wisense.simulator.Simulation;
import io.wisense.staff.BedRegister;
import io.wisense.staff.StaffDesk;
import io.wisense.staff.StayDesk;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The demo's ward as firmware lines: a backlog that skips the warm-up, and then in real time. */
@Internal
public final class DemoInput implements InputProvider {
  private static final long STEP_US = 50_000;

  /** It takes a later packet to close the last second. */
  private static final long OVERRUN_US = 500_000;

  private final Map<String, Scene> scenes = DemoWard.scenes();
  private final String staffToken = UUID.randomUUID().toString().replace("-", "");
  private final long endUs;
  private volatile Instant origin = Instant.EPOCH;

  public DemoInput(int liveS) {
    endUs = (DemoWard.BACKLOG_S + (long) liveS) * 1_000_000;
  }

  @Override
  public Facility facility() {
    return Facility.of(
        DemoWard.rooms().entrySet().stream()
            .map(room -> new RoomPlan("West", room.getKey(), room.getValue()))
            .toList());
  }

  @Override
  public Bridge start(FacilitySink sink, Consumer<String> notices) throws IOException {
    return Bridge.start(List.of(), facility(), BridgeSettings.DEFAULTS, sink, notices);
  }

  @Override
  public void follow(Bridge bridge, BooleanSupplier stopping)
      throws IOException, InterruptedException {
    origin = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(DemoWard.BACKLOG_S);
    List<Board> boards = new ArrayList<>();
    DemoWard.receivers().forEach((name, scene) -> boards.add(new Board(bridge.feed(name), scene)));
    for (long us = STEP_US; us <= endUs + OVERRUN_US && !stopping.getAsBoolean(); us += STEP_US) {
      Thread.sleep(Math.max(0, Duration.between(Instant.now(), at(us)).toMillis()));
      for (Board board : boards) {
        board.sendUntil(us);
      }
    }
    bridge.stop();
    bridge.await();
  }

  @Override
  public void makeUpThePast(KafkaConnection kafka, HistoryWriter history, NightClock nights)
      throws IOException {
    Instant now = Instant.now();
    List<Span> past =
        ReportPeriod.ofNights(nights, nights.firstUnfinishedAt(now), DemoHistory.NIGHTS + 1, now)
            .stream()
            .map(ReportPeriod::span)
            .toList();
    var register = new BedRegister();
    try (var desk = new StaffDesk(kafka, () -> register, any -> true, action -> {})) {
      for (DemoHistory.Resident resident : DemoHistory.RESIDENTS) {
        List<Object> records = new ArrayList<>();
        for (int night = 0; night < past.size(); night++) {
          Span span = past.get(night);
          records.addAll(
              DemoHistory.night(
                  resident,
                  DemoHistory.NIGHTS - night,
                  span.from(),
                  span.to(),
                  now.minusSeconds(DemoWard.BACKLOG_S)));
        }
        history.store(records);
        desk.assign(DemoHistory.USER, resident.device(), resident.ward());
        desk.stays()
            .admit(
                DemoHistory.USER,
                new StayDesk.Admission(
                    resident.device(), resident.label(), null, past.get(0).from()));
      }
    }
  }

  @Override
  public Optional<String> staffToken() {
    return Optional.of(staffToken);
  }

  @Override
  public Truth truth() {
    return this::truthAt;
  }

  private String truthAt(Respiration result) {
    Scene scene = scenes.get(result.getDevice());
    double middleOfSecond = Duration.between(origin, result.getTime()).toMillis() / 1000.0 - 0.5;
    return scene == null ? "" : scene.script().at(middleOfSecond).describe();
  }

  private Instant at(long offsetUs) {
    return origin.plus(offsetUs, ChronoUnit.MICROS);
  }

  private final class Board {
    private final LineFeed feed;
    private final Simulation simulation;
    private SimulatedPacket next;

    Board(LineFeed feed, Scene scene) {
      this.feed = feed;
      simulation = new Simulation(scene);
      next = simulation.next();
    }

    void sendUntil(long offsetUs) throws InterruptedException {
      for (; next.offsetUs() < offsetUs; next = simulation.next()) {
        feed.write(next.firmwareLine(), at(next.offsetUs()));
      }
    }
  }
}
