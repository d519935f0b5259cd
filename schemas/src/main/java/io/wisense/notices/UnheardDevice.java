package io.wisense.notices;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.time.Instant;

/**
 * A bridge's notice that a device it was told of has sent nothing. To a 0.1.0 job it is a batch
 * without packets, which gives no result.
 */
@Internal
public final class UnheardDevice {
  private static final String NOTICE = "UNHEARD";

  private UnheardDevice() {}

  /** {@code since} is when the bridge began to listen for it. */
  public static CsiBatch batch(String device, Instant since, Instant now) {
    CsiBatch batch = Notices.of(device, NOTICE, now);
    batch.setOrigin(since);
    return batch;
  }

  public static boolean isToldBy(CsiBatch batch) {
    return NOTICE.equals(batch.getNotice());
  }
}
