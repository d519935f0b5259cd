package io.wisense.bench;

import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Keeps the running job's metrics at hand. It is public because Flink makes its reporters. */
public final class JobMetrics implements MetricReporterFactory, MetricReporter {
  private record Entry(String name, String operator, Metric metric) {}

  /** The newest first: Flink opens a chain from its end, so that is the topology's order. */
  private static final Deque<Entry> ENTRIES = new ConcurrentLinkedDeque<>();

  static void addTo(Configuration settings) {
    settings.setString("metrics.reporter.bench.factory.class", JobMetrics.class.getName());
  }

  /** The value of one of the job's gauges, or 0 while it has none. */
  static long gauge(String name) {
    for (Entry entry : ENTRIES) {
      if (entry.name().equals(name)
          && entry.metric() instanceof Gauge<?> gauge
          && gauge.getValue() instanceof Number value) {
        return value.longValue();
      }
    }
    return 0;
  }

  /** Each operator's {@code busy_ns}, summed over its parallel tasks. */
  static Map<String, Long> busyNs() {
    Map<String, Long> byOperator = new LinkedHashMap<>();
    for (Entry entry : ENTRIES) {
      if (entry.name().equals("busy_ns") && entry.metric() instanceof Counter counter) {
        byOperator.merge(entry.operator(), counter.getCount(), Long::sum);
      }
    }
    return byOperator;
  }

  @Override
  public MetricReporter createMetricReporter(Properties unused) {
    return this;
  }

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    String operator = group.getAllVariables().getOrDefault("<operator_name>", "");
    ENTRIES.addFirst(new Entry(name, operator, metric));
  }

  @Override
  public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
    ENTRIES.removeIf(entry -> entry.metric().equals(metric));
  }

  @Override
  public void open(MetricConfig unused) {}

  @Override
  public void close() {}
}
