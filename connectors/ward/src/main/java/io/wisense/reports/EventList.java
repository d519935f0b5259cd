package io.wisense.reports;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import io.wisense.nights.AdvisoryEpisode;
import io.wisense.nights.AlertEpisode;
import io.wisense.nights.BedReport;
import io.wisense.nights.Span;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Priority;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.Pause;
import io.wisense.schemas.care.StaffAction;
import io.wisense.staff.ActionKind;
import io.wisense.wardview.Acknowledgement;
import io.wisense.wardview.Judgement;
import io.wisense.wardview.Words;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What happened at one bed, and what staff did, in the order of time. */
final class EventList {
  /** A night of periodic breathing has hundreds. The chart shows them all. */
  private static final int LONGEST_PAUSES = 5;

  private record Event(Instant time, String when, String kind, String what, String detail) {}

  private final BedReport report;
  private final TimeLabels labels;
  private final List<Event> events = new ArrayList<>();

  private EventList(BedReport report) {
    this.report = report;
    labels = new TimeLabels(report.period());
  }

  static DomContent of(BedReport report) {
    var list = new EventList(report);
    list.gather();
    return list.events.isEmpty()
        ? p("No alert, pause, exit or gap.").withClass("quiet")
        : table(tbody(each(list.events, EventList::row))).withClass("events");
  }

  private static DomContent row(Event event) {
    return tr(
        td(event.when()),
        td(span(event.what()).withClass("flag " + event.kind())),
        td(event.detail()).withClass("detail"));
  }

  private void gather() {
    report.gaps().forEach(gap -> during(gap, "unmonitored", "Not monitored"));
    report.erased().forEach(time -> during(time, "plain", "Erased"));
    report.unseen().forEach(time -> during(time, "unseen", "No breathing seen"));
    report.absences().forEach(away -> during(away, "plain", "Room empty"));
    report.minutes().stream()
        .flatMap(minute -> Arrays.stream(minute.muted().split(",", -1)))
        .filter(type -> !type.isEmpty())
        .distinct()
        .forEach(
            type ->
                report
                    .runs(minute -> minute.muted().contains(type))
                    .forEach(muted -> during(muted, "muted", "Muted: " + Words.muted(type))));
    String which =
        report.pauses().size() > LONGEST_PAUSES
            ? ", among the longest of " + report.pauses().size()
            : "";
    report.pauses().stream()
        .sorted(Comparator.comparing(Pause::getLengthS).reversed())
        .limit(LONGEST_PAUSES)
        .forEach(
            pause ->
                at(pause.getTime(), "plain", "Pause", Words.length(pause.getLengthS()) + which));
    report
        .alerts()
        .forEach(
            alert ->
                at(
                    alert.raised(),
                    alert.priority().name().toLowerCase(Locale.ROOT),
                    Words.alert(alert.type(), alert.cause(), alert.receiver()),
                    outcome(alert) + verdict(alert.judged())));
    for (AdvisoryEpisode advisory : report.advisories()) {
      Instant cleared = advisory.cleared();
      at(
          advisory.raised().getTime(),
          "advisory",
          Words.advisory(advisory.raised()),
          cleared == null ? "Advisory, still open" : "Advisory, until " + labels.at(cleared));
    }
    report.actions().stream()
        .filter(
            action ->
                !(ActionKind.ACKNOWLEDGE.is(action) || ActionKind.VERDICT.is(action))
                    || Alerts.DRILL.equals(action.getAlertType()))
        .forEach(
            action ->
                at(
                    action.getTime(),
                    "plain",
                    Words.deed(action) + " by " + UserText.printable(action.getUser()),
                    subject(action)));
    events.sort(Comparator.comparing(Event::time));
  }

  private String outcome(AlertEpisode alert) {
    Instant cleared = alert.cleared();
    String end =
        cleared != null
            ? Words.length((double) new Span(alert.raised(), cleared).seconds())
                + ", "
                + Words.ending(alert.reason())
            : report.period().capture() ? "Not over when the capture ends" : "Still active";
    Acknowledgement answer = alert.acknowledged();
    if (answer != null) {
      return "%s. Acknowledged by %s at %s"
          .formatted(
              end,
              UserText.printable(answer.user()),
              labels.at(Instant.ofEpochMilli(answer.timeMs())));
    }
    return alert.priority() == Priority.LOW || report.period().capture()
        ? end
        : end + ". Not acknowledged";
  }

  private static String verdict(@Nullable Judgement judged) {
    return judged == null
        ? ""
        : ". It was "
            + Words.verdict(judged.verdict())
            + " by "
            + UserText.printable(judged.user());
  }

  private String subject(StaffAction action) {
    return Words.subject(action)
        + (ActionKind.MUTE.is(action) && action.getUntil() != null
            ? ", until " + labels.at(action.getUntil())
            : "");
  }

  private void during(Span time, String kind, String what) {
    events.add(
        new Event(
            time.from(), labels.between(time), kind, what, Words.length((double) time.seconds())));
  }

  private void at(Instant time, String kind, String what, String detail) {
    events.add(new Event(time, labels.at(time), kind, what, detail));
  }
}
