package io.wisense.delivery;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/**
 * How one attempt to deliver a message ended.
 *
 * @param cause such as "HTTP 503"; never holds a URL or a secret
 * @param retryAfter the pause that the receiver asked for, or zero
 * @param said the start of the receiver's answer, or empty. It may name a person, so it is only for
 *     the log
 */
@Internal
public record AttemptOutcome(Kind kind, String cause, Duration retryAfter, String said) {
  /** What is to become of the message. */
  @Internal
  public enum Kind {
    DELIVERED,
    /** The receiver does not want this message, and would say so again. */
    REFUSED,
    FAILED
  }

  public static AttemptOutcome delivered(String cause) {
    return new AttemptOutcome(Kind.DELIVERED, cause, Duration.ZERO, "");
  }

  public static AttemptOutcome refused(String cause) {
    return new AttemptOutcome(Kind.REFUSED, cause, Duration.ZERO, "");
  }

  public static AttemptOutcome failed(String cause) {
    return new AttemptOutcome(Kind.FAILED, cause, Duration.ZERO, "");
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
      case 401, 403 -> failed(cause + "; check the secret or the login");
      case 301, 302, 303, 307, 308, 404, 405, 410 -> failed(cause + "; check the URL");
      default -> new AttemptOutcome(Kind.FAILED, cause, retryAfter, "");
    };
  }

  /** The same with what the receiver said, but without the secrets that it may have quoted. */
  public AttemptOutcome saying(String answer, Collection<String> secrets) {
    String text = answer;
    for (String secret : secrets) {
      text = text.replace(secret, "***");
    }
    return new AttemptOutcome(
        kind, cause, retryAfter, UserText.shortened(text.strip().replaceAll("\\s+", " ")));
  }

  /** The same, where the receiver may ask for no longer a pause than this. */
  public AttemptOutcome pausingAtMost(Duration longest) {
    return new AttemptOutcome(kind, cause, Collections.min(List.of(retryAfter, longest)), said);
  }
}
