package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.kafka.PropertiesFile;
import io.wisense.signal.Profile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that run the job. */
@Internal
public final class JobFlags {
  private static final String PAPER_LIMITS =
      "never raises BREATHING_STOPPED and gives rates in empty rooms too.";

  @Option(
      names = "--profile",
      paramLabel = "default|paper",
      description =
          "The method: default, or paper for the method as published, which " + PAPER_LIMITS)
  private @Nullable String profile;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The job's options as key=value lines; see docs/options.md.")
  private @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "One option; overrides the file.")
  private List<String> assignments = new ArrayList<>();

  /** For the commands whose alerts someone may rely on. */
  public static void warnOfMissingAlerts(JobOptions options, PrintWriter err) {
    if (options.get(Options.PROFILE) == Profile.PAPER) {
      err.println("The paper profile " + PAPER_LIMITS);
    }
  }

  /** Whether more than the profile is given. */
  public boolean setsOptions() {
    return file != null || !assignments.isEmpty();
  }

  public JobOptions options() {
    return options(Map.of());
  }

  /** With the values of a command's own flags. */
  JobOptions options(Map<String, String> flags) {
    try {
      Map<String, String> values = new HashMap<>();
      if (file != null) {
        values.putAll(PropertiesFile.read(file));
      }
      values.putAll(PropertiesFile.assignments(assignments));
      values.putAll(flags);
      if (profile != null) {
        values.put(Options.PROFILE.key(), profile);
      }
      return new JobOptions(values);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }
}
