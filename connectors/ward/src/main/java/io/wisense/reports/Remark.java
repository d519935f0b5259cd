package io.wisense.reports;

import io.wisense.nights.AlertEpisode;
import io.wisense.nights.BedReport;
import io.wisense.nights.Span;
import io.wisense.schemas.UserText;
import io.wisense.staff.ActionKind;
import io.wisense.wardview.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Something about a bed's night that the next shift should know.
 *
 * @param kind its style in report.css
 */
record Remark(String kind, String words) {
  /** Longer than any visit to the bathroom. */
  private static final int NOTABLE_ABSENCE_S = 3600;

  /** The most urgent first. */
  static List<Remark> on(BedReport report) {
    var remarks = new ArrayList<Remark>();
    report.alerts().stream()
        .sorted(Comparator.comparing(AlertEpisode::priority))
        .collect(
            Collectors.groupingBy(
                alert -> Map.entry(alert.priority(), Words.alert(alert.type(), alert.cause())),
                LinkedHashMap::new,
                Collectors.counting()))
        .forEach(
            (alert, times) ->
                remarks.add(
                    new Remark(
                        alert.getKey().name().toLowerCase(Locale.ROOT),
                        alert.getValue() + (times > 1 ? " ×" + times : ""))));
    if (report.unacknowledged() > 0) {
      remarks.add(new Remark("plain", report.unacknowledged() + " not acknowledged"));
    }
    report.advisories().stream()
        .map(advisory -> Words.kind(advisory.raised().getType()))
        .distinct()
        .forEach(kind -> remarks.add(new Remark("advisory", kind)));
    remarks.addAll(onMissingRates(report));
    if (report.erasedS() > 0) {
      remarks.add(new Remark("plain", "Erased: " + Words.length((double) report.erasedS())));
    }
    if (report.totals().mutedMin() > 0) {
      remarks.add(
          new Remark("muted", "Muted for " + Words.length(60.0 * report.totals().mutedMin())));
    }
    report.actions().stream()
        .filter(action -> ActionKind.NOTE.is(action) && action.getNote() != null)
        .forEach(
            note ->
                remarks.add(
                    new Remark(
                        "note",
                        UserText.printable(
                            note.getUser() + ": " + note.getNote().replaceAll("\\R+", " ")))));
    return remarks;
  }

  /** Why a night that was monitored says little about breathing. */
  static List<Remark> onMissingRates(BedReport report) {
    var words = new ArrayList<String>();
    long unseenS = report.unseen().stream().mapToLong(Span::seconds).sum();
    long awayS = report.absences().stream().mapToLong(Span::seconds).max().orElse(0);
    long rateS = report.totals().rateS();
    if (unseenS > 0) {
      words.add("No breathing seen for " + Words.length((double) unseenS));
    }
    if (awayS >= NOTABLE_ABSENCE_S) {
      words.add("Room empty for " + Words.length((double) awayS));
    }
    if (rateS > 0 && 4 * rateS < report.period().elapsed().seconds() - report.erasedS()) {
      words.add("A rate for only " + Words.length((double) rateS));
    }
    return words.stream().map(each -> new Remark("unseen", each)).toList();
  }
}
