package io.wisense.embedded;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;

/** A Flink MiniCluster that listens on loopback only. */
public final class EmbeddedFlink implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final List<String> HOST_KEYS =
      List.of(
          "rest.address",
          "rest.bind-address",
          "jobmanager.bind-host",
          "jobmanager.rpc.address",
          "taskmanager.bind-host",
          "taskmanager.host");

  /** Flink takes 64 MB at once. One task for each operator needs far less. */
  private static final MemorySize SINGLE_TASK_NETWORK = MemorySize.ofMebiBytes(8);

  private final MiniCluster cluster;

  /**
   * A cluster that is not yet running, with a slot for each parallel task.
   *
   * @param settings Flink's configuration; without {@code rest.bind-port} it takes a free port
   * @param scratch the folder for Flink's temporary files
   */
  public EmbeddedFlink(Configuration settings, Path scratch) {
    var all = new Configuration();
    all.set(RestOptions.BIND_PORT, "0");
    if (settings.get(CoreOptions.DEFAULT_PARALLELISM) == 1) {
      all.set(TaskManagerOptions.NETWORK_MEMORY_MIN, SINGLE_TASK_NETWORK);
      all.set(TaskManagerOptions.NETWORK_MEMORY_MAX, SINGLE_TASK_NETWORK);
    }
    all.addAll(settings);
    HOST_KEYS.forEach(key -> all.setString(key, HOST));
    all.set(CoreOptions.TMP_DIRS, scratch.toString());
    all.set(WebOptions.TMP_DIR, scratch.toString());
    // The page has no login, and an upload would run anybody's code.
    all.set(WebOptions.SUBMIT_ENABLE, false);
    all.set(WebOptions.CANCEL_ENABLE, false);
    cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(all)
                .setNumSlotsPerTaskManager(all.get(CoreOptions.DEFAULT_PARALLELISM))
                .setCommonBindAddress(HOST)
                .build());
  }

  /** Starts the cluster, and returns once it takes jobs. */
  public void start() throws IOException {
    try {
      cluster.start();
    } catch (Exception e) {
      throw Steps.explain("Flink did not start", e);
    }
  }

  /** Flink's web page and REST interface. */
  public URI webPage() {
    return cluster.getRestAddress().join();
  }

  /** Starts a job without waiting for it to run. */
  public EmbeddedJob submit(JobGraph graph) throws IOException {
    JobID id = Steps.await("the job was refused", cluster.submitJob(graph)).getJobID();
    return new EmbeddedJob(cluster, id);
  }

  @Override
  public void close() throws IOException {
    Steps.await("Flink did not stop", cluster.closeAsync());
  }
}
