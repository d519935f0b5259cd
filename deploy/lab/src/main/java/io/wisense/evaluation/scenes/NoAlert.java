package io.wisense.evaluation.scenes;

import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.Trials.Trial;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import java.util.List;
import java.util.function.Function;

/** Nothing may be raised but what a recorded chest gives reason for, and nobody may be missed. */
record NoAlert() implements Measure {
  private record Count(long falseStops, long notSeen, long trueStops, long raised, long absentS) {}

  @Override
  public boolean isMetBy(double failedRooms) {
    return failedRooms == 0;
  }

  @Override
  public Row over(Trials trials, Function<Trial, SceneOutcome> play) {
    List<Count> rooms = trials.each(play.andThen(NoAlert::count));
    long passed =
        rooms.stream()
            .filter(room -> room.falseStops() + room.notSeen() + room.absentS() == 0)
            .count();
    return new Row()
        .with("scenes", rooms.size())
        .with("nights", rooms.size())
        .with("raised", rooms.stream().mapToLong(Count::raised).sum())
        .with("false_stops", rooms.stream().mapToLong(Count::falseStops).sum())
        .with("not_seen", rooms.stream().mapToLong(Count::notSeen).sum())
        .with("stops_in_waveform", rooms.stream().mapToLong(Count::trueStops).sum())
        .with("absent_while_breathing_s", rooms.stream().mapToLong(Count::absentS).sum())
        .with("passed_percent", FigureText.percent(passed, rooms.size()))
        .with("value", rooms.size() - passed)
        .with("met", passed == rooms.size());
  }

  private static Count count(SceneOutcome room) {
    List<Alert> wrong = room.falseAlarms();
    long stops =
        wrong.stream().filter(each -> each.getType() == AlertType.BREATHING_STOPPED).count();
    return new Count(
        stops,
        wrong.size() - stops,
        room.output().alarms().stream().filter(room::isInWaveform).count(),
        room.output().raised().size(),
        room.absentWhileBreathingS());
  }
}
