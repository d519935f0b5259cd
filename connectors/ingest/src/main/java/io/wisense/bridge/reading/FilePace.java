package io.wisense.bridge.reading;

import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceSpec;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Keeps the files of one room abreast, since the job holds only so much of the fastest. */
final class FilePace {
  private static final int MAX_LEAD_S = 60;

  private final Map<SourceSpec, Long> reachedS = new HashMap<>();

  FilePace(List<SourceSpec> files) {
    files.forEach(file -> reachedS.put(file, 0L));
  }

  synchronized boolean isShared() {
    return reachedS.size() > 1;
  }

  /** Waits until the others have come near to a file's next batch. */
  synchronized void await(SourceSpec file, CsiBatch next) throws InterruptedException {
    long nextS = TimeUnit.MICROSECONDS.toSeconds(next.getCompleteUntilUs());
    reachedS.replace(file, nextS);
    notifyAll();
    while (reachedS.containsKey(file) && nextS > Collections.min(reachedS.values()) + MAX_LEAD_S) {
      wait();
    }
  }

  /** Nobody waits for this file any more, and it waits for nobody. */
  synchronized void end(SourceSpec file) {
    reachedS.remove(file);
    notifyAll();
  }
}
