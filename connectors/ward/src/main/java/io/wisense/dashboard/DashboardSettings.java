package io.wisense.dashboard;

import io.wisense.dashboard.access.StaffAccess;
import java.net.InetAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where the page is served. Unsafe settings throw an {@link IllegalArgumentException}.
 *
 * @param port 0 for any free one; null for {@link #PREFERRED_PORT} or, if that is taken, a free one
 * @param token what a browser must present; needed on any address but loopback
 * @param staleAfter how long a result counts as current
 * @param staff who may act, and so also see
 */
public record DashboardSettings(
    InetAddress address,
    @Nullable Integer port,
    @Nullable String token,
    Duration staleAfter,
    StaffAccess staff) {
  public static final int PREFERRED_PORT = 8600;
  public static final int DEFAULT_STALE_AFTER_S = 5;

  public DashboardSettings {
    if (port != null && (port < 0 || port > 65_535)) {
      throw new IllegalArgumentException("the dashboard's port must be from 0 to 65535");
    }
    if (token == null && !staff.hasAnybody() && !address.isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "on "
              + address.getHostAddress()
              + " others can reach the dashboard, so it needs a token; put one in a token file"
              + " or in WISENSE_DASHBOARD_TOKEN");
    }
    if (token != null) {
      StaffAccess.requireStrong("the dashboard's token", token);
      if (staff.knows(token)) {
        throw new IllegalArgumentException(
            "the dashboard's token only lets people see, so it must not be a staff member's or the proxy's too");
      }
    }
    if (staleAfter.toSeconds() < 2) {
      throw new IllegalArgumentException(
          "results come once a second, so stale-after must be 2 or more");
    }
  }

  /** For a page on which nobody can act. */
  public DashboardSettings(
      InetAddress address, @Nullable Integer port, @Nullable String token, Duration staleAfter) {
    this(address, port, token, staleAfter, StaffAccess.NOBODY);
  }

  /** Leaves out the token. */
  @Override
  public String toString() {
    return address.getHostAddress() + ":" + port;
  }
}
