package io.wisense.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Random;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.metrics.prometheus.PrometheusReporterFactory;

/**
 * Where an embedded stack listens.
 *
 * @param kafka the broker, on loopback; 0 for any free port
 * @param flink Flink's web page, on loopback; 0 for any free port
 * @param metrics the job's metrics for Prometheus, on all interfaces; 0 for none
 */
public record Ports(int kafka, int flink, int metrics) {
  /** Linux gives out ports from 32768 by itself, and Kubernetes from 30000. */
  private static final int FIRST_SPARE = 20_000;

  private static final int SPARE_COUNT = 10_000;

  private static int lastSpare = new Random().nextInt(SPARE_COUNT);

  void addTo(Configuration settings) throws IOException {
    settings.set(RestOptions.BIND_PORT, Integer.toString(flink == 0 ? 0 : free(flink, "Flink")));
    if (metrics != 0) {
      String reporter = "metrics.reporter.prometheus.";
      settings.setString(reporter + "factory.class", PrometheusReporterFactory.class.getName());
      // Flink would carry on without the reporter if its port were taken.
      settings.setString(reporter + "port", Integer.toString(free(metrics, "metrics")));
    }
  }

  /**
   * A free port for a server that takes seconds to start. One that the system chose could meanwhile
   * go to any other connection.
   */
  static synchronized int unclaimed() throws IOException {
    for (int tried = 0; tried < SPARE_COUNT; tried++) {
      lastSpare = (lastSpare + 1) % SPARE_COUNT;
      if (isFree(FIRST_SPARE + lastSpare)) {
        return FIRST_SPARE + lastSpare;
      }
    }
    throw new IOException(
        "no port is free on " + InetAddress.getLoopbackAddress().getHostAddress());
  }

  /** Returns the wanted port if it is free. */
  static int free(int wanted, String purpose) throws IOException {
    if (!isFree(wanted)) {
      throw new IOException("port " + wanted + " is not free for " + purpose + "; choose another");
    }
    return wanted;
  }

  private static boolean isFree(int port) {
    try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }
}
