package io.wisense.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.nimbusds.jose.crypto.factories.DefaultJWSVerifierFactory;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmartLoginTest {
  private final List<SignedJWT> assertions = new CopyOnWriteArrayList<>();
  private HttpServer http;
  private String base;
  private volatile int status = 200;

  @BeforeEach
  void listen() throws IOException {
    http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    base = "http://127.0.0.1:" + http.getAddress().getPort();
    http.createContext(
        "/fhir/.well-known/smart-configuration",
        exchange -> answer(exchange, 200, "{\"token_endpoint\":\"" + base + "/token\"}"));
    http.createContext("/token", this::giveToken);
    http.start();
  }

  @AfterEach
  void stop() {
    http.stop(0);
  }

  @ParameterizedTest
  @CsvSource({"RSA, 2048, RS384", "EC, 384, ES384"})
  void tokenComesForASignedAssertionAndIsKeptUntilItIsRefused(
      String kind, int bits, String algorithm) throws Exception {
    KeyPair pair = pair(kind, bits);
    SmartLogin login = login(pair);

    assertThat(List.of(login.read(), login.read())).containsOnly("token-1");
    login.refused();
    assertThat(login.read()).isEqualTo("token-2");

    SignedJWT first = assertions.get(0);
    assertThat(
            first.verify(
                new DefaultJWSVerifierFactory()
                    .createJWSVerifier(first.getHeader(), pair.getPublic())))
        .isTrue();
    assertThat(first.getHeader().toJSONObject())
        .containsEntry("alg", algorithm)
        .containsEntry("kid", "key-1");
    assertThat(first.getJWTClaimsSet().toJSONObject())
        .containsEntry("iss", "ward")
        .containsEntry("sub", "ward")
        .containsEntry("aud", base + "/token");
    assertThat(first.getJWTClaimsSet().getExpirationTime())
        .isBefore(Instant.now().plusSeconds(300));
    assertThat(assertions.get(1).getJWTClaimsSet().getJWTID())
        .isNotEqualTo(first.getJWTClaimsSet().getJWTID());
  }

  @Test
  void refusalIsExplainedAndABadKeyIsNotQuoted() throws Exception {
    status = 401;

    assertThatIOException()
        .isThrownBy(login(pair("EC", 384))::read)
        .withMessageContaining("HTTP 401: invalid_client");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new SmartLogin(base, new SmartLogin.Client("ward", "{hunter2", null, "", null)))
        .withMessageContaining("private key")
        .withMessageNotContaining("hunter2");
  }

  private SmartLogin login(KeyPair pair) {
    String pem =
        "-----BEGIN PRIVATE KEY-----\r\n%s\r\n-----END PRIVATE KEY-----\r\n"
            .formatted(Base64.getMimeEncoder().encodeToString(pair.getPrivate().getEncoded()));
    return new SmartLogin(
        base + "/fhir/", new SmartLogin.Client("ward", pem, "key-1", "system/Observation.c", null));
  }

  private static KeyPair pair(String kind, int bits) throws GeneralSecurityException {
    var generator = KeyPairGenerator.getInstance(kind);
    generator.initialize(bits);
    return generator.generateKeyPair();
  }

  private void giveToken(HttpExchange exchange) throws IOException {
    var form =
        URLUtils.parseParameters(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    try {
      assertions.add(SignedJWT.parse(form.get("client_assertion").get(0)));
    } catch (java.text.ParseException e) {
      throw new IOException(e);
    }
    answer(
        exchange,
        status,
        status == 200
            ? "{\"access_token\":\"token-%d\",\"token_type\":\"bearer\",\"expires_in\":300}"
                .formatted(assertions.size())
            : "{\"error\":\"invalid_client\"}");
  }

  private static void answer(HttpExchange exchange, int status, String json) throws IOException {
    exchange.getResponseHeaders().add("Content-Type", "application/json");
    exchange.sendResponseHeaders(status, json.length());
    exchange.getResponseBody().write(json.getBytes(UTF_8));
    exchange.close();
  }
}
