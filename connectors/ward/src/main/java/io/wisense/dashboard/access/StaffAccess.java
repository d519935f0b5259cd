package io.wisense.dashboard.access;

import io.wisense.Internal;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Who may act on the ward page. Unsafe settings throw an {@link IllegalArgumentException}.
 *
 * @param tokens gives the staff's names by their tokens, as they are now
 * @param proxyToken what a login proxy presents; null if there is none
 * @param proxyUserHeader where that proxy puts its user's name
 */
@Internal
public record StaffAccess(
    Supplier<Map<String, String>> tokens, @Nullable String proxyToken, String proxyUserHeader) {
  public static final String DEFAULT_USER_HEADER = "X-Forwarded-User";
  public static final StaffAccess NOBODY = new StaffAccess(Map::of, null, DEFAULT_USER_HEADER);

  public StaffAccess {
    if (proxyToken != null) {
      requireStrong("the proxy's token", proxyToken);
      if (tokens.get().containsKey(proxyToken)) {
        throw new IllegalArgumentException("the proxy's token must not be a staff member's too");
      }
    }
    if (!proxyUserHeader.matches("[A-Za-z0-9-]{1,100}")) {
      throw new IllegalArgumentException(
          "the proxy's user header must be a name like " + DEFAULT_USER_HEADER);
    }
  }

  /** Refuses a token that could be guessed, or that no header could carry. */
  public static void requireStrong(String whose, String token) {
    if (!token.matches("[!-~]{16,512}")) {
      throw new IllegalArgumentException(
          whose
              + " must be 16 to 512 ASCII characters without spaces; 'openssl rand -hex 16' makes one");
    }
  }

  public boolean hasAnybody() {
    return proxyToken != null || !tokens.get().isEmpty();
  }

  public boolean knows(String token) {
    return token.equals(proxyToken) || tokens.get().containsKey(token);
  }

  /** Leaves out the tokens. */
  @Override
  public String toString() {
    return "staff access";
  }
}
