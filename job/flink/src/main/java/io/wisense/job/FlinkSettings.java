package io.wisense.job;

import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateChangelogOptions;
import org.apache.flink.core.execution.CheckpointingMode;

/**
 * What the topology needs of Flink, whatever the cluster's own configuration says. Flink's web page
 * shows all of it, so no Kafka property goes in here.
 */
public final class FlinkSettings {
  private FlinkSettings() {}

  /** For a job without checkpoints. */
  public static Configuration of(JobOptions options) {
    var settings = new Configuration();
    settings.set(PipelineOptions.NAME, options.get(Options.TOPIC_PREFIX).prefix());
    settings.set(PipelineOptions.MAX_PARALLELISM, Options.MAX_PARALLELISM);
    settings.set(PipelineOptions.OPERATOR_CHAINING, true);
    settings.set(PipelineOptions.OBJECT_REUSE, true);
    settings.set(PipelineOptions.GENERIC_TYPES, false);
    settings.set(PipelineOptions.AUTO_GENERATE_UIDS, false);
    settings.set(StateBackendOptions.STATE_BACKEND, "hashmap");
    // A changelog records only what is put into state, and stages change in place.
    settings.set(StateChangelogOptions.ENABLE_STATE_CHANGE_LOG, false);
    if (options.get(Options.PARALLELISM) > 0) {
      settings.set(CoreOptions.DEFAULT_PARALLELISM, options.get(Options.PARALLELISM));
    }
    return settings;
  }

  /** For a job that can recover. Where checkpoints go is left to the cluster. */
  public static Configuration withCheckpoints(JobOptions options) {
    Configuration settings = of(options);
    settings.set(
        CheckpointingOptions.CHECKPOINTING_INTERVAL, options.get(Options.CHECKPOINT_INTERVAL));
    settings.set(
        CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE);
    return settings;
  }
}
