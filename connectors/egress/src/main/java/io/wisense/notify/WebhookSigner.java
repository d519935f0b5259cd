package io.wisense.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs a request as Standard Webhooks does: HMAC-SHA256 of {@code id.timestamp.body}. */
final class WebhookSigner {
  private static final String ALGORITHM = "HmacSHA256";
  private static final String BASE64_PREFIX = "whsec_";

  private final SecretKeySpec key;

  /** The key is the secret's UTF-8, or the base64 that follows {@code whsec_}. */
  WebhookSigner(String secret) {
    try {
      key =
          new SecretKeySpec(
              secret.startsWith(BASE64_PREFIX)
                  ? Base64.getDecoder().decode(secret.substring(BASE64_PREFIX.length()))
                  : secret.getBytes(UTF_8),
              ALGORITHM);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the webhook's secret is empty, or starts with whsec_ and does not go on in base64", e);
    }
  }

  String sign(String id, long epochS, byte[] body) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      mac.update((id + "." + epochS + ".").getBytes(UTF_8));
      return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has " + ALGORITHM, e);
    }
  }
}
