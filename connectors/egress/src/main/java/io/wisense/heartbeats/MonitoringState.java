package io.wisense.heartbeats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.Priority;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Whether monitoring is up, and the MONITORING_DOWN alerts that follow from that.
 *
 * <p>It compares no two machines' clocks: a heartbeat tells how far behind the job is, and the
 * caller tells how long it has waited. An episode is named after the last moment that was watched,
 * so whoever reads the same heartbeats later finds the same one.
 */
@Internal
public final class MonitoringState {
  private static final String CAUSE = "MONITORING_DOWN";

  private final String name;
  private final Duration limit;
  private final Consumer<String> log;

  /** False until a heartbeat is known of. Release 0.1.0 writes none, and that is no fault. */
  private boolean beating;

  private @Nullable Instant watchedUntil;
  private Duration behind = Duration.ZERO;
  private Duration silence = Duration.ZERO;
  private Duration kafkaAway = Duration.ZERO;
  private @Nullable Instant downSince;

  /**
   * Monitoring counts as up at first.
   *
   * @param name what the alerts give as their device
   * @param limit how long nobody may be watched
   * @param log takes a line with the cause of each change
   */
  public MonitoringState(String name, Duration limit, Consumer<String> log) {
    this.name = name;
    this.limit = limit;
    this.log = log;
  }

  /** Notes that a job has written heartbeats, so that their absence means something. */
  public void expectHeartbeats() {
    beating = true;
  }

  /** Takes the next heartbeat, and returns the alerts that it raises or clears; mostly none. */
  public List<Alert> heard(Heartbeat heartbeat) {
    Instant time = heartbeat.getTime();
    Instant reached = heartbeat.getWatchedUntil();
    Instant before = requireNonNullElse(watchedUntil, requireNonNullElse(reached, time));
    List<Alert> alerts = new ArrayList<>();
    if (downSince == null && Duration.between(before, time).compareTo(limit) > 0) {
      alerts.add(raise(before, "the job has been away, or is behind with its input"));
    }
    beating = true;
    silence = Duration.ZERO;
    watchedUntil = requireNonNullElse(reached, before);
    behind = Duration.between(watchedUntil, time);
    if (downSince != null && reached != null && isCurrent()) {
      alerts.add(clear(downSince, time));
    }
    return alerts;
  }

  /** Lets time pass. {@code now} dates an alert only where no heartbeat can. */
  public List<Alert> waited(Duration elapsed, boolean kafkaAnswers, Instant now) {
    silence = beating ? silence.plus(elapsed) : Duration.ZERO;
    kafkaAway = kafkaAnswers ? Duration.ZERO : kafkaAway.plus(elapsed);
    if (downSince != null) {
      return !beating && kafkaAnswers ? List.of(clear(downSince, now)) : List.of();
    }
    Duration unwatched = Collections.max(List.of(behind.plus(silence), kafkaAway));
    if (unwatched.compareTo(limit) <= 0) {
      return List.of();
    }
    String why =
        !kafkaAnswers
            ? "the alerts cannot be read from Kafka"
            : silence.compareTo(behind) > 0
                ? "the job's heartbeat has stopped"
                : "the job runs, but does not get through its input; see its log";
    return List.of(raise(requireNonNullElse(watchedUntil, now.minus(unwatched)), why));
  }

  /** Whether nothing speaks against it, even briefly. */
  public boolean isUp() {
    return downSince == null && isCurrent();
  }

  /** Half the limit, so that a job which is just about that far behind does not page in turns. */
  private boolean isCurrent() {
    return kafkaAway.isZero() && behind.plus(silence).compareTo(limit.dividedBy(2)) <= 0;
  }

  private Alert raise(Instant since, String why) {
    downSince = since;
    log.accept("Nobody is being monitored since " + since + ": " + why + ".");
    return alert(since, AlertStatus.RAISED).setTime(since).build();
  }

  private Alert clear(Instant since, Instant time) {
    downSince = null;
    log.accept("Monitoring is back.");
    return alert(since, AlertStatus.CLEARED)
        .setTime(Collections.max(List.of(since, time)))
        .setReason("RECOVERED")
        .build();
  }

  private Alert.Builder alert(Instant since, AlertStatus status) {
    byte[] identity = (CAUSE + "/" + since.toEpochMilli() + "/" + name).getBytes(UTF_8);
    return Alert.newBuilder()
        .setId(UUID.nameUUIDFromBytes(identity).toString())
        .setDevice(name)
        .setType(AlertType.DEVICE_OFFLINE)
        .setStatus(status)
        .setPriority(Priority.MEDIUM)
        .setCause(CAUSE);
  }
}
