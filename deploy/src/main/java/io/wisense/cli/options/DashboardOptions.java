package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.dashboard.Dashboard;
import io.wisense.dashboard.DashboardSettings;
import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that serves the ward page. */
@Internal
public final class DashboardOptions {
  @Option(
      names = {"--port", "--dashboard-port"},
      paramLabel = "PORT",
      description =
          "The ward page's port. Default: " + DashboardSettings.PREFERRED_PORT + ", or a free one.")
  private @Nullable Integer port;

  @Option(
      names = {"--bind", "--dashboard-bind"},
      paramLabel = "ADDRESS",
      description = "The ward page's address. Any but the default, 127.0.0.1, needs a token.")
  private InetAddress address = InetAddress.getLoopbackAddress();

  @Option(
      names = {"--token-file", "--dashboard-token-file"},
      paramLabel = "FILE",
      description = "Holds the ward page's token. Default: the variable WISENSE_DASHBOARD_TOKEN.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--stale-after",
      paramLabel = "SECONDS",
      description = "How long the ward page shows a result. Default: ${DEFAULT-VALUE}.")
  private int staleAfterS = DashboardSettings.DEFAULT_STALE_AFTER_S;

  /** Checks the options without starting anything. */
  DashboardSettings settings() throws IOException {
    String token = SecretReader.read(tokenFile, "WISENSE_DASHBOARD_TOKEN");
    try {
      return new DashboardSettings(address, port, token, Duration.ofSeconds(staleAfterS));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  public Dashboard start(KafkaConnection kafka, Consumer<String> warnings) throws IOException {
    return Dashboard.start(kafka, settings(), warnings);
  }
}
