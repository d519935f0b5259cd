package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.batches.SeriesReduction;
import io.wisense.cli.process.UsageException;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.signal.chain.BatchReducer;
import io.wisense.signal.chain.StageFactory;
import picocli.CommandLine.Option;

/** The {@code --reduce} flag. */
@Internal
public final class ReduceOption {
  @Option(
      names = "--reduce",
      description =
          "Clean packets as they are read, and pass on samples in their place: 1 kB a second for"
              + " each device, with the same results. Recordings stay raw.")
  private boolean reduce;

  /** What sources do with their batches. */
  public SeriesReduction reduction() {
    return reduce ? BatchReducer::new : SeriesReduction.NONE;
  }

  /** Refuses a job that would reject every batch. */
  public void checkFits(JobOptions job) {
    if (reduce && !new StageFactory(job.get(Options.PROFILE)).takesReducedBatches()) {
      throw new UsageException(
          "the paper profile cleans raw packets in a way of its own, so it cannot go with --reduce."
              + " Leave one of them out.");
    }
  }
}
