package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.options.OutputFiles;
import io.wisense.incidents.Incident;
import io.wisense.incidents.IncidentCapture;
import io.wisense.incidents.IncidentFile;
import io.wisense.incidents.IncidentReplay;
import io.wisense.job.options.JobOptions;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Saves the signal around an alert. */
@Internal
@Command(
    name = "incident",
    description =
        "Save the signal around an alert, with its verdict and without a name, for 'analyze' and 'evaluate'.")
public final class IncidentCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Parameters(
      paramLabel = "ALERT_ID",
      description = "As 'report --alerts' and 'watch --alerts' show it.")
  private String alertId = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "Where to write it.")
  private Path output = Path.of("");

  @Override
  public Integer call() throws IOException {
    OutputFiles.checkWritable(output);
    IncidentFile file = IncidentCapture.save(kafka.connection(), alertId, output, this::note);
    Incident incident = file.incident();
    note(
        incident
            .sameIn(IncidentReplay.alerts(file, new JobOptions(Map.of())))
            .map(incident::laterS)
            .map(
                laterS ->
                    "With the default options, 'analyze' raises the same alert from it"
                        + (laterS == 0
                            ? "."
                            : ", %d s %s."
                                .formatted(Math.abs(laterS), laterS < 0 ? "earlier" : "later")))
            .orElse(
                "With the default options, 'analyze' does NOT raise that alert from it. Give it the job's options. The alert may also rest on something before the file begins."));
    if (incident.verdict() == null) {
      note(
          "It has no verdict. For one, run 'wisense acknowledge --alert "
              + alertId
              + " --verdict real|false|unsure', and save it again.");
    }
    return 0;
  }

  private void note(String line) {
    spec.commandLine().getErr().println(UserText.printable(line));
  }
}
