package io.wisense.delivery;

import io.wisense.Internal;
import java.time.Duration;

/**
 * How one attempt to deliver a message ended.
 *
 * @param cause such as "HTTP 503"; never holds a URL or a secret
 * @param retryAfter the pause that the receiver asked for, or zero
 */
@Internal
public record AttemptOutcome(Kind kind, String cause, Duration retryAfter) {
  /** What is to become of the message. */
  @Internal
  public enum Kind {
    DELIVERED,
    /** The receiver does not want this message, and would say so again. */
    REFUSED,
    FAILED
  }

  public static AttemptOutcome delivered(String cause) {
    return new AttemptOutcome(Kind.DELIVERED, cause, Duration.ZERO);
  }

  public static AttemptOutcome refused(String cause) {
    return new AttemptOutcome(Kind.REFUSED, cause, Duration.ZERO);
  }

  public static AttemptOutcome failed(String cause) {
    return new AttemptOutcome(Kind.FAILED, cause, Duration.ZERO);
  }

  /**
   * What an HTTP status means. A wrong secret or address fails every message alike, so those wait
   * for someone to fix it.
   */
  public static AttemptOutcome of(int status, Duration retryAfter) {
    String cause = "HTTP " + status;
    if (status / 100 == 2) {
      return delivered(cause);
    }
    return switch (status) {
      case 413, 422 -> refused(cause);
      // Many receivers answer a bad signature with 400.
      case 400, 401, 403 -> failed(cause + "; check the secret");
      case 301, 302, 303, 307, 308, 404, 405, 410 -> failed(cause + "; check the URL");
      default -> new AttemptOutcome(Kind.FAILED, cause, retryAfter);
    };
  }
}
