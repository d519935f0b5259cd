package io.wisense.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookSignerTest {
  /** printf 'a:RAISED.1797822000.{}' | openssl dgst -sha256 -hmac 'ward secret' -binary | base64 */
  @ParameterizedTest
  @ValueSource(strings = {"ward secret", "whsec_d2FyZCBzZWNyZXQ="})
  void signatureEqualsThatOfOpenSsl(String secret) {
    assertThat(new WebhookSigner(secret).sign("a:RAISED", 1797822000, "{}".getBytes(UTF_8)))
        .isEqualTo("v1,gN/i81G084CF2s4wr61/RjL1IF0LmauhwEpOOJKIq8A=");
  }
}
