package io.wisense.homeassistant;

import static io.wisense.homeassistant.MqttSession.OFFLINE;
import static io.wisense.homeassistant.MqttSession.ONLINE;

import io.wisense.homeassistant.MqttSession.Handling;
import io.wisense.wardview.BedView;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Keeps a broker told of every bed, for the length of one connection. */
final class StatePublisher {
  private record Told(String gist, long atNs) {}

  private final MqttSession session;
  private final MqttTopics topics;
  private final MqttSettings settings;
  private final BedBoard board;
  private final Set<String> announced = new HashSet<>();
  private final Set<String> removed = new HashSet<>();
  private final Map<String, Told> told = new HashMap<>();
  private boolean online;

  StatePublisher(MqttSession session, MqttTopics topics, MqttSettings settings, BedBoard board) {
    this.session = session;
    this.topics = topics;
    this.settings = settings;
    this.board = board;
  }

  /**
   * Publishes what has changed or is due again, or for a Home Assistant that has just started, all.
   */
  void publishRound(boolean all) throws IOException {
    if (all) {
      announced.clear();
      told.clear();
    }
    for (String device : board.retired()) {
      if (removed.add(device)) {
        announced.remove(device);
        session.publish(topics.discovery(device), "", Handling.RETAINED);
      }
    }
    for (Map.Entry<String, BedView> bed : board.beds(Instant.now()).entrySet()) {
      String device = bed.getKey();
      if (announced.add(device)) {
        removed.remove(device);
        String description = DiscoveryMessage.json(topics, settings.expireAfter(), device);
        session.publish(topics.discovery(device), description, Handling.RETAINED);
      }
      // Taken only now, since a slow broker may have held this round up.
      publishState(device, board.state(bed.getValue(), Instant.now()));
    }
    if (!online) {
      // After the states, or Home Assistant would show those from before the connection broke.
      session.publish(topics.status(), ONLINE, Handling.RETAINED);
      online = true;
    }
  }

  /** Nothing of a bed's state is retained, so nothing of it outlives this process. */
  private void publishState(String device, BedReadings state) throws IOException {
    var telling = new Told(state.gist(), System.nanoTime());
    Told last = told.get(device);
    if (last != null
        && last.gist().equals(telling.gist())
        && telling.atNs() - last.atNs() < settings.every().toNanos()) {
      return;
    }
    told.put(device, telling);
    session.publish(topics.state(device), state.json().toString(), Handling.FLEETING);
    session.publish(
        topics.availability(device), state.isAvailable() ? ONLINE : OFFLINE, Handling.FLEETING);
  }
}
