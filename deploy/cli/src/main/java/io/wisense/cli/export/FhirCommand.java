package io.wisense.cli.export;

import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.options.SecretReader;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.fhir.FhirExport;
import io.wisense.fhir.FhirServer;
import io.wisense.fhir.ObservationSettings;
import io.wisense.fhir.SmartLogin;
import io.wisense.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "fhir", description = "Post each patient's breathing rate to a FHIR R4 server.")
final class FhirCommand implements Callable<Integer> {
  private static final String URL_VARIABLE = "WISENSE_FHIR_URL";
  private static final String TOKEN_VARIABLE = "WISENSE_FHIR_TOKEN";

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Parameters(
      paramLabel = "URL",
      arity = "0..1",
      description = "The server's base URL. Default: the variable " + URL_VARIABLE + ".")
  private @Nullable String url;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "Holds a bearer token, and is read again for each request. Default: the variable "
              + TOKEN_VARIABLE
              + ".")
  private @Nullable Path tokenFile;

  @Option(
      names = "--client-id",
      paramLabel = "ID",
      description = "Log in by SMART Backend Services as this client, in place of a token.")
  private @Nullable String clientId;

  @Option(
      names = "--private-key",
      paramLabel = "FILE",
      description = "That client's key, as a JWK or in PEM.")
  private @Nullable Path keyFile;

  @Option(
      names = "--key-id",
      paramLabel = "ID",
      description = "The key's id at the server. Default: that in the JWK.")
  private @Nullable String keyId;

  @Option(
      names = "--token-url",
      paramLabel = "URL",
      description = "Where to get tokens. Default: where the server says.")
  private @Nullable String tokenUrl;

  @Option(
      names = "--scope",
      paramLabel = "SCOPES",
      description = "What to ask for. Default: ${DEFAULT-VALUE}.")
  private String scope = "system/Observation.write";

  @Option(
      names = "--interval",
      paramLabel = "MINUTES",
      description = "The time that one Observation stands for. Default: ${DEFAULT-VALUE}.")
  private int intervalMin = ObservationSettings.DEFAULT_INTERVAL_MIN;

  @Option(
      names = "--min-coverage",
      paramLabel = "PERCENT",
      description =
          "Send nothing for an interval of which less has a rate. Default: ${DEFAULT-VALUE}.")
  private int minCoveragePercent = ObservationSettings.DEFAULT_MIN_COVERAGE_PERCENT;

  @Mixin private DeliveryOptions delivery = new DeliveryOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    var connection = kafka.connection();
    String target = url == null ? SecretReader.read(null, URL_VARIABLE) : url;
    if (target == null) {
      throw new UsageException("name the FHIR server's URL, or put it in " + URL_VARIABLE);
    }
    FhirExport export;
    try {
      var settings = new ObservationSettings(intervalMin, minCoveragePercent);
      var server =
          new FhirServer(
              target, clientId == null ? tokens() : smart(target, clientId), delivery.timeout());
      if (clientId == null) {
        server.checkToken();
      }
      export = new FhirExport(connection, server, settings, DatedLog.of(spec));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
    try (var ignored = StopSignal.onStop(export::stop)) {
      export.run(delivery.group(connection, "fhir"), delivery.skipOld());
    }
    return 0;
  }

  private FhirServer.TokenSource smart(String target, String id) {
    if (keyFile == null || tokenFile != null) {
      throw new UsageException("--client-id needs --private-key, and no --token-file");
    }
    return new SmartLogin(
        target, new SmartLogin.Client(id, TextFile.readAscii(keyFile), keyId, scope, tokenUrl));
  }

  private FhirServer.TokenSource tokens() throws IOException {
    if (keyFile != null || keyId != null || tokenUrl != null) {
      throw new UsageException("--private-key, --key-id and --token-url need --client-id");
    }
    if (tokenFile != null && Files.isRegularFile(tokenFile)) {
      return () -> SecretReader.read(tokenFile, TOKEN_VARIABLE);
    }
    // A pipe can be read only once.
    String token = SecretReader.read(tokenFile, TOKEN_VARIABLE);
    return () -> token;
  }
}
