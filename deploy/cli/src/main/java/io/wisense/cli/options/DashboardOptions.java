package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.dashboard.DashboardSettings;
import io.wisense.dashboard.access.StaffAccess;
import io.wisense.dashboard.access.StaffFile;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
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

  @Option(
      names = "--staff-file",
      paramLabel = "FILE",
      description = "Who may act on the ward page: a line NAME = TOKEN for each.")
  private @Nullable Path staffFile;

  @Option(
      names = "--proxy-token-file",
      paramLabel = "FILE",
      description =
          "Holds the token of a login proxy whose users may act. Default: the variable WISENSE_PROXY_TOKEN.")
  private @Nullable Path proxyTokenFile;

  @Option(
      names = "--proxy-user-header",
      paramLabel = "NAME",
      description = "Where that proxy puts the user's name. Default: ${DEFAULT-VALUE}.")
  private String proxyUserHeader = StaffAccess.DEFAULT_USER_HEADER;

  /** Checks the options without starting anything. */
  public DashboardSettings settings(Consumer<String> warnings) throws IOException {
    String proxyToken = SecretReader.read(proxyTokenFile, "WISENSE_PROXY_TOKEN");
    String token = SecretReader.read(tokenFile, "WISENSE_DASHBOARD_TOKEN");
    try {
      var staff =
          new StaffAccess(
              staffFile == null ? Map::of : new StaffFile(staffFile, warnings),
              proxyToken,
              proxyUserHeader);
      return new DashboardSettings(address, port, token, Duration.ofSeconds(staleAfterS), staff);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }
}
