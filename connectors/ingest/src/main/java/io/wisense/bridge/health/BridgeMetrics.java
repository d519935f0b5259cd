package io.wisense.bridge.health;

import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.wisense.Internal;
import io.wisense.bridge.delivery.BatchBuffer;
import io.wisense.bridge.delivery.BatchDelivery;
import io.wisense.bridge.naming.DeviceRegistry;
import io.wisense.formats.Reason;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves a bridge's counters to Prometheus. Labels are sources, never senders, so they are few. */
@Internal
public final class BridgeMetrics {
  private static final String PREFIX = "wisense_bridge_";

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Supplier<Map<String, SourceCounts>> tallies;
  private @Nullable HTTPServer server;

  private BridgeMetrics(Supplier<Map<String, SourceCounts>> tallies) {
    this.tallies = tallies;
  }

  public static BridgeMetrics serve(
      InetSocketAddress address,
      Supplier<Map<String, SourceCounts>> countsByLabel,
      DeviceRegistry registry,
      BatchBuffer buffer,
      BatchDelivery delivery)
      throws IOException {
    var metrics = new BridgeMetrics(countsByLabel);
    metrics.bySource("accepted", "Packets that entered a device's series.", SourceCounts::accepted);
    metrics.byReason("ignored", "Sound lines and frames that were not needed.", false);
    metrics.byReason("rejected", "Damaged or refused lines and frames.", true);
    metrics.bySource(
        "dropped", "Accepted packets that found the buffer full.", SourceCounts::dropped);
    metrics.bySource(
        "lost", "Packets that are missing from a board's own numbering.", SourceCounts::lost);
    metrics.bySource(
        "clock_restarts",
        "Times that a device's clock started afresh.",
        SourceCounts::clockRestarts);
    metrics.bySource(
        "series_changes",
        "Moves to another transmitter, channel or layout.",
        SourceCounts::seriesChanges);
    counter("delivered", "Packets that Kafka has confirmed.")
        .callback(out -> out.call((double) delivery.deliveredPackets()))
        .register(metrics.registry);
    metrics.gauge("buffer_bytes", "Size of the batches that wait for Kafka.", buffer::bytes);
    metrics.gauge("devices", "Devices heard in the last ten minutes.", registry::size);
    try {
      metrics.server =
          HTTPServer.builder()
              .hostname(address.getHostString())
              .port(address.getPort())
              .registry(metrics.registry)
              .buildAndStart();
    } catch (IOException e) {
      throw new IOException(
          "cannot serve metrics on %s:%d (%s). Give --metrics a free port."
              .formatted(address.getHostString(), address.getPort(), e.getMessage()),
          e);
    }
    return metrics;
  }

  public void close() {
    if (server != null) {
      server.close();
    }
  }

  private void bySource(String name, String help, ToLongFunction<SourceCounts> count) {
    counter(name, help)
        .labelNames("source")
        .callback(
            out ->
                tallies
                    .get()
                    .forEach(
                        (source, tally) -> out.call((double) count.applyAsLong(tally), source)))
        .register(registry);
  }

  private void byReason(String name, String help, boolean rejected) {
    List<Reason> reasons =
        Stream.of(Reason.values()).filter(reason -> reason.rejected() == rejected).toList();
    counter(name, help)
        .labelNames("source", "reason")
        .callback(
            out ->
                tallies
                    .get()
                    .forEach(
                        (source, tally) ->
                            reasons.forEach(
                                reason ->
                                    out.call((double) tally.count(reason), source, reason.key()))))
        .register(registry);
  }

  private void gauge(String name, String help, LongSupplier value) {
    GaugeWithCallback.builder()
        .name(PREFIX + name)
        .help(help)
        .callback(out -> out.call((double) value.getAsLong()))
        .register(registry);
  }

  private static CounterWithCallback.Builder counter(String name, String help) {
    return CounterWithCallback.builder().name(PREFIX + name + "_total").help(help);
  }
}
