package io.wisense.job.options;

import io.wisense.kafka.ClientProperties;
import io.wisense.kafka.PropertiesFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The cluster job's program arguments: {@code --config FILE}, and any option as {@code --set
 * KEY=VALUE}, {@code --KEY VALUE} or {@code --KEY=VALUE}. Arguments override files.
 */
public final class JobArguments {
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
        default -> overrides.put(flag[0].substring(2), value);
      }
    }
    overrides.forEach(JobArguments::refuseSecret);
    values.putAll(overrides);
    return new JobOptions(values);
  }

  /** A reference such as ${env:NAME}, which Kafka's config providers resolve, is no secret. */
  private static void refuseSecret(String key, String value) {
    if (ClientProperties.isSecret(key) && !value.contains("${")) {
      throw new IllegalArgumentException(
          key + " is a secret, and Flink shows program arguments. Put it in the --config file");
    }
  }
}
