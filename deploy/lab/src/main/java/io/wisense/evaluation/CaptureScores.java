package io.wisense.evaluation;

import io.wisense.bridge.CaptureReader;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Profile;
import io.wisense.simulator.AddedBreathing;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Scores a user's own captures, each against its truth. */
public final class CaptureScores {
  private final Estimator estimator;
  private final List<Row> rows = new ArrayList<>();
  private final List<Plot> plots = new ArrayList<>();
  private final List<Reading> all = new ArrayList<>();
  private String note = "";

  /** Starts with no captures. */
  public CaptureScores(Profile profile) {
    estimator = Estimator.of(profile);
  }

  /** Scores one capture of one device. */
  public void add(SourceSpec capture, Truth truth) throws IOException {
    var results = new ArrayList<Respiration>();
    Estimator keeping = (batches, next) -> estimator.run(batches, next.andThen(results::add));
    List<Reading> readings = read(keeping, capture, UnaryOperator.identity(), truth);
    record(capture, readings);
    plots.add(Plot.overTime("capture-" + rows.size(), capture.device(), readings));
    Plot.waveform("waveform-" + rows.size(), capture.device() + ": waveform", results)
        .ifPresent(plots::add);
  }

  /** Scores simulated breathing at 10-30 bpm that is added to a capture of an empty room. */
  public void addWithBreathing(SourceSpec capture, double belowStaticDb, Trials trials)
      throws IOException {
    note =
        " Simulated breathing at 10-30 bpm was added to each %d times, %s dB below the static channel."
            .formatted(trials.scenes(), FigureText.text(belowStaticDb));
    var readings = new ArrayList<Reading>();
    for (Trials.Trial trial : trials.each(Function.identity())) {
      double rateBpm = trial.between(10, 30);
      readings.addAll(
          read(
              estimator,
              capture,
              new AddedBreathing(trial.seed() + rows.size(), rateBpm, belowStaticDb),
              Truth.constant(rateBpm)));
    }
    record(capture, readings);
  }

  private void record(SourceSpec capture, List<Reading> readings) throws IOException {
    Score score = Score.of(readings);
    if (score.breathingS() + score.noBreathingS() == 0) {
      throw new IOException(
          capture.title()
              + ": nothing to score. Breathing is scored after the first 30 s, and the truth's offset_s counts from the first packet.");
    }
    all.addAll(readings);
    rows.add(new Row().with("capture", capture.device()).with(score));
  }

  private static List<Reading> read(
      Estimator estimator, SourceSpec capture, UnaryOperator<CsiBatch> change, Truth truth)
      throws IOException {
    try (CaptureReader reader = CaptureReader.open(capture)) {
      var devices = new HashSet<String>();
      Stream<CsiBatch> batches =
          StreamSupport.stream(Spliterators.spliteratorUnknownSize(reader, 0), false)
              .map(
                  batch -> {
                    if (devices.add(batch.getDevice()) && devices.size() > 1) {
                      String message =
                          capture.title()
                              + ": holds several devices, but a truth is about one. Split the file.";
                      throw new UncheckedIOException(message, new IOException(message));
                    }
                    return change.apply(batch);
                  });
      return estimator.read(batches.iterator(), truth);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** A row for each capture and, if there are several, one for all together. */
  public Section section() {
    var table = new ArrayList<>(rows);
    if (rows.size() > 1) {
      table.add(new Row().with("capture", "(all)").with(Score.of(all)));
    }
    var figures = new ArrayList<>(plots);
    if (all.stream().anyMatch(reading -> reading.errorBpm().isPresent())) {
      figures.add(Plot.agreement(all));
    }
    return new Section(
        "captures",
        "Captures",
        "Breathing is scored after the first 30 s, and a second without a rate is a miss." + note,
        table,
        figures);
  }
}
