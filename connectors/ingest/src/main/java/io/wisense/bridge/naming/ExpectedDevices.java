package io.wisense.bridge.naming;

import io.wisense.Internal;
import io.wisense.notices.UnheardDevice;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceSpec;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The devices that a live source was told of, and that have not sent anything. Thread-safe. */
@Internal
public final class ExpectedDevices {
  /** A board boots and joins a network in about 10 s, and an alert is due within a minute. */
  private static final int PATIENCE_S = 20;

  /** Said again and again, for a job that has started without its state. */
  private static final int REPEAT_S = 60;

  private final SourceSpec spec;
  private final Instant since = Instant.now();
  private final Set<String> unheard = ConcurrentHashMap.newKeySet();
  private final AtomicLong ageS = new AtomicLong();

  public ExpectedDevices(SourceSpec spec) {
    this.spec = spec;
    unheard.addAll(spec.options().names().values());
    // Beside a list of names the source's own is a fallback, and before a wildcard it is a prefix.
    if (unheard.isEmpty() && !SenderNames.hasWildcard(spec)) {
      unheard.addAll(spec.knownDevices());
    }
  }

  public void heard(String device) {
    unheard.remove(device);
    if (!spec.hasSenders()) {
      // Lines with a node id make a device of another name, but the port is not silent.
      unheard.remove(spec.device());
    }
  }

  /** Call it once a second. Returns the batches that tell the job who is missing; mostly none. */
  public List<CsiBatch> look() {
    if (ageS.incrementAndGet() % REPEAT_S != PATIENCE_S) {
      return List.of();
    }
    return unheard.stream().map(name -> UnheardDevice.batch(name, since, Instant.now())).toList();
  }
}
