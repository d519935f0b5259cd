package io.wisense.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who gets an answer, and tells browsers to run nothing but the page's own files. */
final class AccessGuard {
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1])(:\\d+)?");
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final @Nullable String token;

  AccessGuard(@Nullable String token) {
    this.token = token;
  }

  void checkRequest(Context request) {
    request.header("Content-Security-Policy", CONTENT_POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Referrer-Policy", "no-referrer");
    request.header("Cache-Control", "no-store");
    // A web site can point its own name at 127.0.0.1, and would then be allowed to read the ward.
    if (token == null && !LOOPBACK_HOST.matcher(requireNonNullElse(request.host(), "")).matches()) {
      throw new ForbiddenResponse("Open the dashboard as localhost, or give it a token.");
    }
  }

  void checkToken(Context request) {
    byte[] presented = requireNonNullElse(request.header("Authorization"), "").getBytes(UTF_8);
    if (token != null && !MessageDigest.isEqual(presented, ("Bearer " + token).getBytes(UTF_8))) {
      request.header("WWW-Authenticate", "Bearer");
      throw new UnauthorizedResponse("The dashboard's token is missing or wrong.");
    }
  }
}
