package io.wisense.cli.session;

import io.wisense.Internal;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import java.io.IOException;
import java.util.function.Consumer;

/** Counts what comes out of the job, for a command's last words. */
@Internal
public final class OutputCount {
  private long results;
  private long alerts;
  private long advisories;
  private long rejects;

  /** Takes any record of the job. */
  public synchronized void add(Object record) {
    if (record instanceof Respiration) {
      results++;
    } else if (record instanceof Alert) {
      alerts++;
    } else if (record instanceof Advisory) {
      advisories++;
    } else if (record instanceof Rejected) {
      rejects++;
    }
  }

  public synchronized long results() {
    return results;
  }

  public long alerts() {
    return alerts;
  }

  public long advisories() {
    return advisories;
  }

  /** Says how much was rejected, if anything, and throws if that left no result at all. */
  public void reportRejects(Consumer<String> say) throws IOException {
    if (rejects > 0 && results == 0) {
      throw new IOException("the job could use none of its input, for the reasons above");
    }
    if (rejects > 0) {
      say.accept("Records that the job rejected, for the reasons above: " + rejects);
    }
  }
}
