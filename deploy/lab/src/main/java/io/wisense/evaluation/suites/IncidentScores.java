package io.wisense.evaluation.suites;

import io.wisense.Internal;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Section;
import io.wisense.incidents.Incident;
import io.wisense.incidents.IncidentFile;
import io.wisense.incidents.IncidentReplay;
import io.wisense.job.options.JobOptions;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Priority;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What this release, with some options, raises from a facility's incidents, beside what staff
 * found.
 */
@Internal
public final class IncidentScores {
  private static final String UNJUDGED = "NONE";

  private record Outcome(String verdict, boolean raised, boolean anyAboutPerson) {}

  private final JobOptions options;
  private final List<Row> rows = new ArrayList<>();
  private final List<Outcome> outcomes = new ArrayList<>();

  public IncidentScores(JobOptions options) {
    this.options = options;
  }

  public void add(Path path) throws IOException {
    IncidentFile file = IncidentFile.open(path);
    Incident incident = file.incident();
    List<Alert> replayed = IncidentReplay.alerts(file, options);
    Optional<Alert> same = incident.sameIn(replayed);
    List<Alert> around = incident.raisedAround(replayed);
    String verdict = Objects.toString(incident.verdict(), UNJUDGED);
    outcomes.add(
        new Outcome(
            verdict,
            same.isPresent(),
            around.stream().anyMatch(alert -> alert.getPriority() != Priority.LOW)));
    rows.add(
        new Row()
            .with("incident", String.valueOf(path.getFileName()))
            .with("bed", incident.bed())
            .with("alert", Incident.kind(incident.alert()).name())
            .with("verdict", verdict)
            .with("raised", same.isPresent())
            .with("later_s", same.map(incident::laterS).orElse(null))
            .with(
                "also_raised",
                around.stream()
                    .map(Incident::kind)
                    .filter(kind -> kind != Incident.kind(incident.alert()))
                    .distinct()
                    .map(Enum::name)
                    .collect(Collectors.joining(" "))));
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public List<Section> sections() {
    List<Row> byVerdict = new ArrayList<>();
    outcomes.stream()
        .collect(Collectors.groupingBy(Outcome::verdict, TreeMap::new, Collectors.toList()))
        .forEach(
            (verdict, all) ->
                byVerdict.add(
                    new Row()
                        .with("verdict", verdict)
                        .with("incidents", all.size())
                        .with("still_raised", all.stream().filter(Outcome::raised).count())
                        .with(
                            "nobody_called",
                            all.stream().filter(each -> !each.anyAboutPerson()).count())));
    return List.of(
        new Section(
            "incidents",
            "Incidents",
            "Each is replayed with its bed's own limits. It counts as raised if the same kind of alert is open within two minutes of the saved one.",
            rows,
            List.of()),
        new Section(
            "verdicts",
            "By verdict",
            "Nobody is called if no alert of medium or high priority is open in that time: good for a false one, and bad for a real one.",
            byVerdict,
            List.of()));
  }
}
