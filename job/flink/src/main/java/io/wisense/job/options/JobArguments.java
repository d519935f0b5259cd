package io.wisense.job.options;

import io.wisense.Internal;
import io.wisense.kafka.ClientProperties;
import io.wisense.kafka.PropertiesFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The cluster job's program arguments: {@code --config FILE}, and any option as {@code --set
 * KEY=VALUE}, {@code --KEY VALUE} or {@code --KEY=VALUE}. Arguments override files.
 */
public final class JobArguments {
  /** An option of Flink's entry point, which passes it on if it stands behind one of the job's. */
  private static final String FROM_SAVEPOINT = "--fromSavepoint";

  private JobArguments() {}

  /**
   * Reads and checks the arguments and the files that they name.
   *
   * @throws IllegalArgumentException if anything is wrong; the message quotes no secret
   */
  public static JobOptions parse(String... args) {
    Map<String, String> values = new HashMap<>();
    Map<String, String> overrides = new HashMap<>();
    Deque<String> rest = new ArrayDeque<>(List.of(args));
    while (!rest.isEmpty()) {
      int position = args.length - rest.size() + 1;
      String[] flag = rest.remove().split("=", 2);
      if (!flag[0].startsWith("--") || (flag.length == 1 && rest.isEmpty())) {
        throw new IllegalArgumentException(
            "argument " + position + " is neither --config FILE nor --set KEY=VALUE");
      }
      String value = flag.length == 2 ? flag[1] : rest.remove();
      switch (flag[0]) {
        case "--config" -> values.putAll(PropertiesFile.read(Path.of(value)));
        case "--set" -> overrides.putAll(PropertiesFile.assignments(List.of(value)));
        case FROM_SAVEPOINT -> {}
        default -> overrides.put(flag[0].substring(2), value);
      }
    }
    overrides.forEach(JobArguments::refuseSecret);
    values.putAll(overrides);
    return new JobOptions(values);
  }

  /** The savepoint or checkpoint to start from, if the arguments name one. */
  @Internal
  public static Optional<String> savepoint(String... args) {
    for (int at = 0; at < args.length; at++) {
      if (args[at].startsWith(FROM_SAVEPOINT + "=")) {
        return Optional.of(args[at].substring(FROM_SAVEPOINT.length() + 1))
            .filter(path -> !path.isEmpty());
      } else if (args[at].equals(FROM_SAVEPOINT) && at + 1 < args.length) {
        return Optional.of(args[at + 1]);
      }
    }
    return Optional.empty();
  }

  /** A reference such as ${env:NAME}, which Kafka's config providers resolve, is no secret. */
  private static void refuseSecret(String key, String value) {
    if ((ClientProperties.isSecret(key) && !value.contains("${"))
        || (key.endsWith("registry.url") && value.contains("@"))) {
      throw new IllegalArgumentException(
          key + " is a secret, and Flink shows program arguments. Put it in the --config file");
    }
  }
}
