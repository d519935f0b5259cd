package io.wisense.dashboard.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.http.UnauthorizedResponse;
import io.wisense.Internal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides who gets an answer and who may act, and tells browsers to run only the page's own files.
 */
@Internal
public final class AccessGuard {
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1])(:\\d+)?");
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final @Nullable String viewingToken;
  private final StaffAccess staff;
  private final GuessLimit guesses;

  /** Whether whoever can reach the page may see it. */
  private final boolean open;

  public AccessGuard(
      @Nullable String viewingToken,
      StaffAccess staff,
      boolean onLoopback,
      Consumer<String> warnings) {
    guesses = new GuessLimit(warnings);
    this.viewingToken = viewingToken;
    this.staff = staff;
    open = viewingToken == null && onLoopback && staff.proxyToken() == null;
  }

  /** For every request. */
  public void checkRequest(Context request) {
    request.header("Content-Security-Policy", CONTENT_POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Referrer-Policy", "no-referrer");
    request.header("Cache-Control", "no-store");
    // A web site can point its own name at 127.0.0.1, and would then be allowed to read the ward.
    if (open && !LOOPBACK_HOST.matcher(requireNonNullElse(request.host(), "")).matches()) {
      throw new ForbiddenResponse("Open the dashboard as localhost, or give it a token.");
    }
  }

  /** Lets those see who may, and returns the name of one who may also act. */
  public @Nullable String checkViewer(Context request) {
    limitGuesses(request);
    if (presents(request, viewingToken)) {
      return null;
    }
    if (presents(request, staff.proxyToken())) {
      return proxyUser(request);
    }
    for (Map.Entry<String, String> member : staff.tokens().get().entrySet()) {
      if (presents(request, member.getKey())) {
        return member.getValue();
      }
    }
    if (!open) {
      request.header("WWW-Authenticate", "Bearer");
      throw new UnauthorizedResponse("The dashboard's token is missing or wrong.");
    }
    return null;
  }

  /** Returns the name of whoever acts, or refuses. */
  public String checkActor(Context request) {
    // A login proxy's cookie also goes with the requests that another site has the browser make.
    if (!isFromThePage(request)) {
      throw new ForbiddenResponse("Actions are taken only as JSON, and from the ward page itself.");
    }
    String user = checkViewer(request);
    if (user == null) {
      throw new ForbiddenResponse("Only named staff can do that. Sign in with your own token.");
    }
    return user;
  }

  public boolean hasStaff() {
    return staff.hasAnybody();
  }

  private void limitGuesses(Context request) {
    String shown = request.header("Authorization");
    if (shown == null) {
      return;
    }
    if (!guesses.admit(request.ip(), shown)) {
      request.header("Retry-After", "2");
      throw new TooManyRequestsResponse("Too many wrong tokens. Try again in a moment.");
    }
    guesses.note(
        request.ip(),
        shown,
        presents(request, viewingToken)
            || presents(request, staff.proxyToken())
            || staff.tokens().get().keySet().stream().anyMatch(token -> presents(request, token)));
  }

  /** No form can send JSON, and a script elsewhere must first ask, which is never granted. */
  private static boolean isFromThePage(Context request) {
    if (!requireNonNullElse(request.contentType(), "").matches("(?i)application/json\\s*(;.*)?")) {
      return false;
    }
    String site = request.header("Sec-Fetch-Site");
    String origin = request.header("Origin");
    return site != null
        ? site.equals("same-origin")
        : origin == null || origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.host());
  }

  /** Two such headers mean that the proxy has added its own to one that the browser sent. */
  private @Nullable String proxyUser(Context request) {
    List<String> names = Collections.list(request.req().getHeaders(staff.proxyUserHeader()));
    // The server reads a header's bytes as Latin-1, and proxies write UTF-8.
    return names.size() != 1 || names.get(0).isBlank()
        ? null
        : new String(names.get(0).getBytes(StandardCharsets.ISO_8859_1), UTF_8).strip();
  }

  private static boolean presents(Context request, @Nullable String token) {
    byte[] presented = requireNonNullElse(request.header("Authorization"), "").getBytes(UTF_8);
    return token != null && MessageDigest.isEqual(presented, ("Bearer " + token).getBytes(UTF_8));
  }
}
