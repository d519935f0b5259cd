package io.wisense.fhir;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.AsymmetricJWK;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.JWTAuthenticationClaimsSet;
import com.nimbusds.oauth2.sdk.auth.PrivateKeyJWT;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.Audience;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.JWTID;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import com.nimbusds.oauth2.sdk.util.JSONObjectUtils;
import io.wisense.Internal;
import io.wisense.delivery.HttpEndpoint;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.interfaces.ECPrivateKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * SMART Backend Services: a signed assertion is exchanged for a token that lasts a few minutes. For
 * one thread.
 */
@Internal
public final class SmartLogin implements FhirServer.TokenSource {
  /** The standard's longest life, of an assertion and of a token alike. */
  private static final Duration USUAL_LIFE = Duration.ofMinutes(5);

  private static final int TIMEOUT_MS = 10_000;

  /**
   * What the server's operator has registered.
   *
   * @param tokenUrl null to ask the server for it
   * @param keyId null for that in the key
   */
  @Internal
  public record Client(
      String id, String key, @Nullable String keyId, String scope, @Nullable String tokenUrl) {}

  private final String baseUrl;
  private final Client client;
  private final PrivateKey key;
  private final @Nullable String keyId;
  private @Nullable URI tokenUrl;
  private String token = "";
  private Instant renewAt = Instant.MIN;

  /** Throws an {@link IllegalArgumentException} for a key or a URL that cannot work. */
  public SmartLogin(String baseUrl, Client client) {
    this.baseUrl = baseUrl.replaceFirst("/+$", "");
    this.client = client;
    tokenUrl =
        client.tokenUrl() == null ? null : HttpEndpoint.parse(client.tokenUrl(), "token endpoint");
    try {
      JWK json = client.key().strip().startsWith("{") ? privateKeyIn(client.key()) : null;
      key = json == null ? fromPem(client.key()) : ((AsymmetricJWK) json).toPrivateKey();
      keyId = client.keyId() != null || json == null ? client.keyId() : json.getKeyID();
    } catch (java.text.ParseException
        | JOSEException
        | GeneralSecurityException
        | IllegalArgumentException quotesTheKey) {
      throw new IllegalArgumentException(
          "the private key must be RSA or EC P-384: a JWK, or PEM that begins with BEGIN PRIVATE KEY, as 'openssl pkey' writes it");
    }
  }

  @Override
  public String read() throws IOException {
    if (Instant.now().isAfter(renewAt)) {
      try {
        renew();
      } catch (ParseException | JOSEException e) {
        throw new IOException("the login by SMART failed: " + e.getMessage(), e);
      }
    }
    return token;
  }

  @Override
  public void refused() {
    renewAt = Instant.MIN;
  }

  private void renew() throws IOException, ParseException, JOSEException {
    URI endpoint = tokenUrl == null ? discover() : tokenUrl;
    tokenUrl = endpoint;
    Instant now = Instant.now();
    // A minute less than is allowed, for a clock that is ahead.
    var claims =
        new JWTAuthenticationClaimsSet(
            new ClientID(client.id()),
            new Audience(endpoint).toSingleAudienceList(),
            Date.from(now.plus(USUAL_LIFE).minusSeconds(60)),
            null,
            Date.from(now),
            new JWTID());
    var header =
        new JWSHeader.Builder(key instanceof ECPrivateKey ? JWSAlgorithm.ES384 : JWSAlgorithm.RS384)
            .type(JOSEObjectType.JWT)
            .keyID(keyId);
    var assertion = new SignedJWT(header.build(), claims.toJWTClaimsSet());
    assertion.sign(
        key instanceof ECPrivateKey curve ? new ECDSASigner(curve) : new RSASSASigner(key));
    HTTPResponse answer =
        send(
            new TokenRequest(
                    endpoint,
                    new PrivateKeyJWT(assertion),
                    new ClientCredentialsGrant(),
                    Scope.parse(client.scope()))
                .toHTTPRequest());
    TokenResponse response = TokenResponse.parse(answer);
    if (!response.indicatesSuccess()) {
      ErrorObject error = response.toErrorResponse().getErrorObject();
      throw new IOException(
          "the token endpoint answers HTTP %d: %s %s"
              .formatted(
                  answer.getStatusCode(),
                  Objects.toString(error.getCode(), ""),
                  Objects.toString(error.getDescription(), ""))
              .strip());
    }
    AccessToken given = response.toSuccessResponse().getTokens().getAccessToken();
    token = given.getValue();
    renewAt =
        now.plusSeconds(
            (given.getLifetime() > 0 ? given.getLifetime() : USUAL_LIFE.toSeconds()) * 4 / 5);
  }

  private URI discover() throws IOException, ParseException {
    var request =
        new HTTPRequest(
            HTTPRequest.Method.GET, URI.create(baseUrl + "/.well-known/smart-configuration"));
    request.setAccept("application/json");
    HTTPResponse answer = send(request);
    if (!answer.indicatesSuccess() || answer.getBody() == null) {
      throw new IOException(
          "the server does not say where its token endpoint is (HTTP %d). Give --token-url"
              .formatted(answer.getStatusCode()));
    }
    return JSONObjectUtils.getURI(JSONObjectUtils.parse(answer.getBody()), "token_endpoint");
  }

  private static HTTPResponse send(HTTPRequest request) throws IOException {
    request.setConnectTimeout(TIMEOUT_MS);
    request.setReadTimeout(TIMEOUT_MS);
    request.setFollowRedirects(false);
    return request.send();
  }

  private static JWK privateKeyIn(String json) throws java.text.ParseException {
    List<JWK> keys =
        json.contains("\"keys\"") ? JWKSet.parse(json).getKeys() : List.of(JWK.parse(json));
    return keys.stream()
        .filter(key -> key.isPrivate() && key instanceof AsymmetricJWK)
        .findFirst()
        .orElseThrow(IllegalArgumentException::new);
  }

  private static PrivateKey fromPem(String pem) throws GeneralSecurityException {
    var encoded =
        new PKCS8EncodedKeySpec(
            Base64.getMimeDecoder()
                .decode(pem.replaceAll("(?s).*BEGIN PRIVATE KEY-+|-+END.*", "")));
    try {
      return KeyFactory.getInstance("RSA").generatePrivate(encoded);
    } catch (InvalidKeySpecException notRsa) {
      return KeyFactory.getInstance("EC").generatePrivate(encoded);
    }
  }
}
