package io.wisense.simulator;

import io.wisense.schemas.SubcarrierBlock;
import io.wisense.simulator.paths.Clutter;
import io.wisense.simulator.paths.Reflector;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The endless packets of a scene. The same scene always gives the same packets. */
public final class Simulation {
  private static final double LOSS = 0.03;
  private static final double JITTER_SHARE = 0.4;
  private static final double GAP_S = 0.25;
  private static final double MEAN_S_BETWEEN_GAPS = 20;

  private final double periodS;
  private final SplittableRandom timing;
  private final StaticPaths room;
  private final SimulatedPerson person;
  private final Esp32Receiver receiver;
  private final List<Reflector.Paths> others = new ArrayList<>();
  private long number;

  /** Starts the scene at time 0. */
  public Simulation(Scene scene) {
    var random = new SplittableRandom(scene.viewpoint().seedIn(scene));
    periodS = 1 / scene.packetsPerSecond();
    timing = random.split();
    room = new StaticPaths(random.split());
    person = new SimulatedPerson(scene, scene.bnrDb(), random.split());
    SplittableRandom noise = random.split();
    for (Reflector other : scene.others()) {
      others.add(other.place(random.split(), person.chestPathM()));
    }
    if (scene.realRadio()) {
      others.add(new Clutter().place(random.split(), person.chestPathM()));
    }
    receiver =
        new Esp32Receiver(
            scene.ht40(), noise, scene.realRadio() ? new ReceiverFlaws(random.split()) : null);
  }

  /** The next packet that arrives. */
  public SimulatedPacket next() {
    double jitter = number == 0 ? 0 : timing.nextDouble(-JITTER_SHARE, JITTER_SHARE);
    double timeS = (number + jitter) * periodS;
    Channel channel = room.at(timeS);
    person.addTo(channel, timeS);
    others.forEach(other -> other.addTo(channel, timeS));
    var packet = new SimulatedPacket(number, Math.round(timeS * 1e6), receiver.measure(channel));
    do {
      number++;
    } while (timing.nextDouble() < LOSS);
    if (timing.nextDouble() < periodS / MEAN_S_BETWEEN_GAPS) {
      number += Math.round(GAP_S / periodS);
    }
    return packet;
  }

  List<SubcarrierBlock> blocks() {
    return receiver.blocks();
  }
}
