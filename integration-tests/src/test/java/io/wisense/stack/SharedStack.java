package io.wisense.stack;

import io.wisense.SharedBroker;
import io.wisense.embedded.EmbeddedFlink;
import io.wisense.embedded.EmbeddedJob;
import io.wisense.job.FlinkSettings;
import io.wisense.job.KafkaJob;
import io.wisense.job.options.JobOptions;
import io.wisense.testing.FreePorts;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.prometheus.PrometheusReporterFactory;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * One MiniCluster, beside the shared broker, for all tests that break neither. Jobs on it never
 * restart.
 */
final class SharedStack implements AutoCloseable {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private final Path folder = Files.createTempDirectory("wisense-test-");

  private final int metricsPort = FreePorts.next();
  private final EmbeddedFlink flink;

  SharedStack() throws IOException {
    flink =
        new EmbeddedFlink(
            Configuration.fromMap(
                Map.of(
                    "parallelism.default", "24",
                    "metrics.reporter.p.factory.class", PrometheusReporterFactory.class.getName(),
                    "metrics.reporter.p.port", Integer.toString(metricsPort))),
            Files.createDirectory(folder.resolve("flink")));
    flink.start();
  }

  static String get(int port, String path) throws IOException, InterruptedException {
    var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)).build();
    return HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  Site site(String prefix, Map<String, String> options) throws IOException {
    return new Site(prefix, Map.of("kafka.bootstrap.servers", SharedBroker.servers()), options);
  }

  Job start(Site site) throws IOException {
    return start(site.options(), SavepointRestoreSettings.none());
  }

  Job restore(Site site, Path savepoint) throws IOException {
    return start(site.options(), SavepointRestoreSettings.forPath(savepoint.toString(), false));
  }

  String metrics() throws IOException, InterruptedException {
    return get(metricsPort, "/metrics");
  }

  /** The sum of the series whose name ends so and that have all these labels. */
  double metric(String nameEnd, String... labels) throws IOException, InterruptedException {
    return metrics()
        .lines()
        .filter(line -> line.contains(nameEnd + "{") && Stream.of(labels).allMatch(line::contains))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  @Override
  public void close() throws IOException {
    flink.close();

    FileUtils.deleteDirectory(folder.toFile());
  }

  Job start(JobOptions options, SavepointRestoreSettings restore) throws IOException {
    Configuration settings = FlinkSettings.withCheckpoints(options);
    settings.setString("restart-strategy.type", "none");
    settings.setString("execution.checkpointing.dir", "file://" + folder.resolve("checkpoints"));
    var environment = new StreamExecutionEnvironment(settings);
    KafkaJob.define(environment, options);
    var graph = environment.getStreamGraph().getJobGraph();
    graph.setSavepointRestoreSettings(restore);
    return new Job(flink.submit(graph));
  }

  /** A job that is cancelled on closing, and reports then if it had failed. */
  record Job(EmbeddedJob job) implements AutoCloseable {
    /** Returns once all that the job has read so far has come out. */
    void flush() {
      Site.patiently()
          .until(
              () -> {
                job.requireRunning();
                return job.checkpoint();
              });
    }

    Path stopWithSavepoint(Path folder) throws IOException {
      flush();
      return job.stopWithSavepoint(folder);
    }

    @Override
    public void close() throws IOException {
      job.cancel();
      job.awaitEnd();
    }
  }

  /** Hands a test the stack, and closes it after the last test. */
  static final class Resolver implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == SharedStack.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(SharedStack.class);
    }
  }
}
