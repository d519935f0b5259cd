package io.wisense.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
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
  void addTo(Configuration settings) throws IOException {
    settings.set(RestOptions.BIND_PORT, Integer.toString(flink == 0 ? 0 : free(flink, "Flink")));
    if (metrics != 0) {
      String reporter = "metrics.reporter.prometheus.";
      settings.setString(reporter + "factory.class", PrometheusReporterFactory.class.getName());
      // Flink would carry on without the reporter if its port were taken.
      settings.setString(reporter + "port", Integer.toString(free(metrics, "metrics")));
    }
  }

  /** Returns the wanted port if it is free, or any free port for 0. */
  static int free(int wanted, String purpose) throws IOException {
    try (var socket = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new IOException(
          "port " + wanted + " is not free for " + purpose + "; choose another", e);
    }
  }
}
