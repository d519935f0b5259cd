package io.wisense.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;

/** Signs a request as Standard Webhooks does: HMAC-SHA256 of {@code id.timestamp.body}. */
final class WebhookSigner {
  private final com.standardwebhooks.Webhook library;

  /** The key is the secret's UTF-8, or the base64 that follows {@code whsec_}. */
  WebhookSigner(String secret) {
    try {
      library =
          secret.startsWith("whsec_")
              ? new com.standardwebhooks.Webhook(secret)
              : new com.standardwebhooks.Webhook(secret.getBytes(UTF_8));

    } catch (IllegalArgumentException | EmptyWebhookSecretException e) {
      throw new IllegalArgumentException(
          "the webhook's secret is empty, or starts with whsec_ and does not go on in base64", e);
    }
  }

  String sign(String id, long epochS, byte[] body) {
    try {
      return library.sign(id, epochS, new String(body, UTF_8));
    } catch (WebhookSigningException e) {
      throw new IllegalStateException("every Java has HMAC-SHA256", e);
    }
  }
}
