package io.wisense.dashboard;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.util.function.Function;

/** Serves the page's files, and the JSON that it asks for once a second. */
record WebServer(Javalin javalin, URI address) implements AutoCloseable {
  private static final String PAGE = "/io/wisense/dashboard/page";
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final ObjectMapper JSON =
      new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

  static WebServer start(DashboardSettings settings, WardState ward) throws IOException {
    if (settings.port() != null) {
      return listen(settings, settings.port(), ward);
    }
    try {
      return listen(settings, DashboardSettings.PREFERRED_PORT, ward);
    } catch (IOException taken) {
      return listen(settings, 0, ward);
    }
  }

  @Override
  public void close() {
    javalin.stop();
  }

  private static WebServer listen(DashboardSettings settings, int port, WardState ward)
      throws IOException {
    String host = settings.address().getHostAddress();
    Javalin javalin =
        Javalin.create(config -> configure(config, new AccessGuard(settings.token()), ward));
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

  private static void configure(JavalinConfig config, AccessGuard guard, WardState ward) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.staticFiles.add(PAGE);
    config.routes.get("/uplot/uPlot.esm.js", chartFile("uPlot.esm.js", "text/javascript"));
    config.routes.get("/uplot/uPlot.min.css", chartFile("uPlot.min.css", "text/css"));
    config.routes.before(guard::checkRequest);
    config.routes.get("/api/ward", data(guard, request -> ward.view()));
    config.routes.get(
        "/api/device",
        data(
            guard,
            request ->
                ward.detail(requireNonNullElse(request.queryParam("name"), ""))
                    .orElseThrow(() -> new NotFoundResponse("No such device."))));
  }

  /** The WebJar has no entries for its folders, so Jetty cannot serve it as one. */
  private static Handler chartFile(String name, String type) {
    return request ->
        request
            .contentType(type)
            .result(requireNonNull(WebServer.class.getResourceAsStream(CHARTS + name)));
  }

  private static Handler data(AccessGuard guard, Function<Context, Object> answer) {
    return request -> {
      guard.checkToken(request);
      request.contentType("application/json").result(JSON.writeValueAsBytes(answer.apply(request)));
    };
  }

  private static URI address(InetAddress bound, int port) {
    InetAddress shown = bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
    String host = shown.getHostAddress();
    return URI.create(
        "http://%s:%s/".formatted(shown instanceof Inet6Address ? "[" + host + "]" : host, port));
  }
}
