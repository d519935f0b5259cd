package io.wisense.notify;

import java.time.Duration;

/**
 * How one attempt to post an alert ended.
 *
 * @param cause such as "HTTP 503"; never holds the URL
 * @param retryAfter the pause that the receiver asked for, or zero
 */
record AttemptOutcome(Kind kind, String cause, Duration retryAfter) {
  enum Kind {
    DELIVERED,
    /** The receiver does not want this alert, and would say so again. */
    REFUSED,
    FAILED
  }

  static AttemptOutcome failed(String cause) {
    return new AttemptOutcome(Kind.FAILED, cause, Duration.ZERO);
  }

  /** A wrong secret or address fails every alert alike, so those wait for someone to fix it. */
  static AttemptOutcome of(int status, Duration retryAfter) {
    String cause = "HTTP " + status;
    if (status / 100 == 2) {
      return new AttemptOutcome(Kind.DELIVERED, cause, Duration.ZERO);
    }
    return switch (status) {
      case 413, 422 -> new AttemptOutcome(Kind.REFUSED, cause, Duration.ZERO);
      // Many receivers answer a bad signature with 400.
      case 400, 401, 403 -> failed(cause + "; check the secret");
      case 301, 302, 303, 307, 308, 404, 405, 410 -> failed(cause + "; check the URL");
      default -> new AttemptOutcome(Kind.FAILED, cause, retryAfter);
    };
  }
}
