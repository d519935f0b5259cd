package io.wisense.dashboard;

import static java.util.Objects.requireNonNull;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Handler;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;

/** Serves the page's files, and its routes. */
record WebServer(Javalin javalin, URI address) implements AutoCloseable {
  private static final String PAGE = "/io/wisense/dashboard/page";
  private static final String REPORT_STYLES = "/io/wisense/reports/styles";
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private static final String NO_SUCH_PAGE =
      """
      <!doctype html>
      <html lang="en"><meta name="viewport" content="width=device-width"><title>No such page · wisense</title>
      <h1>There is no such page</h1><p>This screen shows no alerts. <a href="/">Open the ward page</a>.
      """;

  static WebServer start(DashboardSettings settings, WardApi api) throws IOException {
    if (settings.port() != null) {
      return listen(settings, settings.port(), api);
    }
    try {
      return listen(settings, DashboardSettings.PREFERRED_PORT, api);
    } catch (IOException taken) {
      return listen(settings, 0, api);
    }
  }

  @Override
  public void close() {
    javalin.stop();
  }

  private static WebServer listen(DashboardSettings settings, int port, WardApi api)
      throws IOException {
    String host = settings.address().getHostAddress();
    Javalin javalin = Javalin.create(config -> configure(config, api));
    try {
      javalin.start(host, port);
    } catch (JavalinException e) {
      throw new IOException(
          "the dashboard cannot listen on %s, port %s. Choose a free port and an address of this machine."
              .formatted(host, port),
          e);
    }
    return new WebServer(javalin, address(settings.address(), javalin.port()));
  }

  private static void configure(JavalinConfig config, WardApi api) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.staticFiles.add(PAGE);
    config.staticFiles.add(REPORT_STYLES);
    config.routes.get("/uplot/uPlot.esm.js", chartFile("uPlot.esm.js", "text/javascript"));
    config.routes.get("/uplot/uPlot.min.css", chartFile("uPlot.min.css", "text/css"));
    api.addTo(config);
    config.routes.error(
        404,
        request -> {
          if (!request.path().startsWith("/api/")) {
            request.html(NO_SUCH_PAGE);
          }
        });
  }

  /** The WebJar has no entries for its folders, so Jetty cannot serve it as one. */
  private static Handler chartFile(String name, String type) {
    return request ->
        request
            .contentType(type)
            .result(requireNonNull(WebServer.class.getResourceAsStream(CHARTS + name)));
  }

  private static URI address(InetAddress bound, int port) {
    InetAddress shown = bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
    String host = shown.getHostAddress();
    return URI.create(
        "http://%s:%s/".formatted(shown instanceof Inet6Address ? "[" + host + "]" : host, port));
  }
}
