package io.wisense.reports;

import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.li;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import io.wisense.evidence.AlertEvidence;
import io.wisense.evidence.Explanation;
import io.wisense.evidence.Glimpse;
import io.wisense.nights.AlertEpisode;
import io.wisense.schemas.UserText;
import io.wisense.wardview.Words;
import j2html.tags.DomContent;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The chest's movement around an alert, what wisense made of each second, and its reason in words.
 */
final class EvidenceChart {
  /** The same scale for all, so that a still chest looks flat. */
  private static final double REACH = 3;

  private static final double WHOLE_S =
      (double) AlertEvidence.BEFORE.plus(AlertEvidence.AFTER).toSeconds();

  private EvidenceChart() {}

  static DomContent of(AlertEpisode alert, AlertEvidence evidence, TimeLabels labels) {
    var caption =
        figcaption(
            strong(
                Words.alert(alert.type(), alert.cause())
                    + ", "
                    + labels.exactly(alert.raised())
                    + ". "),
            text(Explanation.of(alert.type(), evidence, labels::exactly)));
    if (evidence.seconds().isEmpty()) {
      return figure(caption).withClass("evidence");
    }
    Instant start = evidence.raised().minus(AlertEvidence.BEFORE);
    var canvas = new RateCanvas(-REACH, REACH);
    List<Explanation.Spell> spells =
        Explanation.spells(
            evidence, start, evidence.seconds().get(evidence.seconds().size() - 1).time());
    spells.forEach(
        spell ->
            canvas.band(
                style(spell.sight()), share(start, spell.from()), share(start, spell.to()), false));
    canvas.lines("rate-line", waveform(evidence, start));
    canvas.sign(
        alert.priority().name().toLowerCase(Locale.ROOT),
        share(start, evidence.raised()),
        "▼",
        "The alert");
    for (int agoS = 120; agoS >= -30; agoS -= 30) {
      canvas.timeLabel(
          share(start, evidence.raised().minusSeconds(agoS)),
          agoS == 0 ? "alert" : "%+d s".formatted(-agoS).replace('-', '−'),
          agoS % 60 != 0);
    }
    List<Glimpse.Sight> shown =
        spells.stream()
            .map(Explanation.Spell::sight)
            .filter(sight -> sight != Glimpse.Sight.BREATHING)
            .distinct()
            .sorted()
            .toList();
    return figure(
            caption,
            canvas.drawn("plot", "Chest movement around the alert"),
            ul(
                    NightChart.key("rate-line", "chest movement"),
                    each(shown, sight -> NightChart.key(style(sight), Explanation.words(sight))),
                    li("alert " + UserText.printable(alert.id())))
                .withClass("legend"))
        .withClass("evidence");
  }

  private static List<List<RateCanvas.Point>> waveform(AlertEvidence evidence, Instant start) {
    List<List<RateCanvas.Point>> lines = new ArrayList<>();
    Instant drawnUntil = Instant.MIN;
    for (Glimpse second : evidence.seconds()) {
      int samples = second.waveform().length;
      if (samples > 0) {
        if (second.time().minusMillis(1500).isAfter(drawnUntil)) {
          lines.add(new ArrayList<>());
        }
        drawnUntil = second.time();
      }
      for (int i = 0; i < samples; i++) {
        lines
            .get(lines.size() - 1)
            .add(
                new RateCanvas.Point(
                    share(start, second.time().minusMillis(1000L * (samples - 1 - i) / samples)),
                    second.sample(i)));
      }
    }
    return lines;
  }

  private static String style(Glimpse.Sight sight) {
    return switch (sight) {
      case BREATHING -> "breathing";
      case STILL -> "still";
      case MOVEMENT -> "moved";
      case AWAY -> "absent";
      case NEIGHBOUR, HIDDEN, NOTHING -> "unseen";
      case POOR_SIGNAL, NO_DATA -> "unmonitored";
    };
  }

  private static double share(Instant start, Instant time) {
    return Math.max(0, Duration.between(start, time).toMillis() / 1000.0 / WHOLE_S);
  }
}
