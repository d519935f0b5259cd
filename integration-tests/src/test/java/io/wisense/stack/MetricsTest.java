package io.wisense.stack;

import static io.wisense.stack.Input.breathing;
import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.CsiBatch;
import io.wisense.testing.Prerequisites;
import io.wisense.testing.Promises;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.Resolver.class)
class MetricsTest {
  private static final String JOB = "job_name=\"metrics\"";

  @Test
  void prometheusGetsTheCountsAndEveryMetricThatTheRulesAndDocsName(SharedStack stack)
      throws Exception {
    long startMs = System.currentTimeMillis();
    List<CsiBatch> input = Input.live("bed", breathing(15), 30);
    input.forEach(batch -> batch.setReceivedAt(Instant.now().minusSeconds(1000)));
    try (var site = stack.site("metrics", Map.of("device.offline-after", "3s"));
        var job = stack.start(site)) {
      site.send(input.subList(0, 1));
      site.send("metrics.csi", "bed", new byte[1]);
      site.send(input);
      site.awaitResults(30);
      // The 31st is the OFFLINE that follows.
      patiently().until(() -> stack.metric("wisense_state_results", JOB) == 31);

      assertThat(stack.metric("wisense_packets", JOB))
          .isEqualTo(input.stream().mapToInt(batch -> batch.getOffsetsUs().size()).sum());
      assertThat(stack.metric("wisense_old_batches", JOB)).isOne();
      assertThat(stack.metric("wisense_reason_rejected", JOB, "reason=\"UNDECODABLE\"")).isOne();
      assertThat(stack.metric("wisense_busy_ns", JOB, "operator_name=\"GASS\"")).isPositive();
      assertThat(stack.metric("wisense_delay_ms", JOB, "quantile=\"0.5\"")).isBetween(1e6, 1.3e6);
      Promises.assertKept(
          "job-metrics",
          Promises.metrics(
              stack
                  .metrics()
                  .lines()
                  .filter(line -> line.contains("_wisense_") && line.contains(JOB))));
      patiently()
          .until(
              () ->
                  stack.metric("currentInputWatermark", JOB, "operator_name=\"silence\"")
                      > startMs);
      assertThat(stack.metric("currentInputWatermark", JOB, "operator_name=\"silence\""))
          .isLessThanOrEqualTo(System.currentTimeMillis());
      for (String file : List.of("deploy/prometheus-rules.yaml", "docs/operations.md")) {
        String text = Files.readString(Prerequisites.root().resolve(file));
        List<String> named =
            Pattern.compile("flink_\\w+[a-z]\\b|(?<=`)wisense_(?!bridge)\\w+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
        String scraped = stack.metrics();
        assertThat(named).isNotEmpty().allMatch(name -> scraped.contains(name + "{"));
      }
    }
  }
}
