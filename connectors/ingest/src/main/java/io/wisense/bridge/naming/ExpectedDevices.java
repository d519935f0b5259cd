package io.wisense.bridge.naming;

import io.wisense.Internal;
import io.wisense.facility.Assigner;
import io.wisense.facility.Facility;
import io.wisense.notices.UnheardDevice;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceSpec;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The devices that a bridge was told of, and that have not sent anything. Thread-safe. */
@Internal
public final class ExpectedDevices {
  /** A board boots and joins a network in about 10 s, and an alert is due within a minute. */
  private static final int PATIENCE_S = 20;

  /** Said again and again, for a job that has started without its state. */
  private static final int REPEAT_S = 60;

  private record Wait(Instant since, long sinceLook) {}

  private final Map<String, Wait> unheard = new HashMap<>();
  private Set<String> expected = Set.of();
  private long looks;

  /** From now on it expects the devices of these live sources, and the facility's receivers. */
  public synchronized void expect(List<SourceSpec> sources, Facility facility) {
    Set<String> now = new HashSet<>();
    List<SourceSpec> live = sources.stream().filter(source -> !source.isFile()).toList();
    for (SourceSpec source : live) {
      Collection<String> names = source.options().names().values();
      // Beside a list of names the source's own is a fallback, and before a wildcard it is a
      // prefix.
      now.addAll(
          names.isEmpty() && !SenderNames.hasWildcard(source) ? source.knownDevices() : names);
    }
    facility.receivers().stream()
        .filter(receiver -> !live.isEmpty() && !Assigner.isReplayed(receiver, sources))
        .forEach(now::add);
    unheard.keySet().retainAll(now);
    now.stream()
        .filter(name -> !expected.contains(name))
        .forEach(name -> unheard.put(name, new Wait(Instant.now(), looks)));
    expected = now;
  }

  public synchronized void heard(String device, SourceSpec source) {
    unheard.remove(device);
    if (!source.hasSenders()) {
      // Lines with a node id make a device of another name, but the port is not silent.
      unheard.remove(source.device());
    }
  }

  /** Call it once a second. Returns the batches that tell the job who is missing; mostly none. */
  public synchronized List<CsiBatch> look() {
    looks++;
    return unheard.entrySet().stream()
        .filter(each -> (looks - each.getValue().sinceLook()) % REPEAT_S == PATIENCE_S)
        .map(each -> UnheardDevice.batch(each.getKey(), each.getValue().since(), Instant.now()))
        .toList();
  }
}
