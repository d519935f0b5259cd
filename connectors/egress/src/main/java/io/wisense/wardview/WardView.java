package io.wisense.wardview;

import io.wisense.Internal;
import io.wisense.consumers.Start;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.kafka.KafkaConnection;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.TopicDecoder;
import io.wisense.schemas.Topics;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.StaffAction;
import io.wisense.staff.ActionKind;
import io.wisense.staff.BedRegister;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the topics say of a ward: each bed's newest result, its alerts and who has answered them,
 * and who is in it. A reader feeds it the topics that it needs. Thread-safe.
 */
@Internal
public final class WardView {
  /** Thirty days of a dozen a day in each of 500 beds. */
  private static final int ANSWERS_KEPT = 200_000;

  /** Longer than any usual wait for a checkpoint, and a second's reading for 500 beds. */
  private static final Duration LATELY = Duration.ofMinutes(2);

  private final BedRegister register = new BedRegister();
  private final Map<String, Acknowledgement> answers =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private final LiveAndFiles<BedView> beds =
      new LiveAndFiles<>(
          () -> new BedView(answers::get, this::isOfPresentOccupant), BedView::arrived);

  private boolean jsonOutput;

  /** Reads all the alerts that Kafka holds, and the last minutes of results. */
  public static WardView withResults(KafkaConnection kafka, Consumer<String> warnings)
      throws IOException {
    var view = new WardView();
    TopicRoute<?> results =
        new TopicRoute<>(
            kafka.topics().respiration(),
            Respiration.class,
            Start.END,
            (result, record) -> {
              view.jsonOutput = TopicDecoder.isJson(record.value());
              view.add(result, Instant.now());
            });
    return view.read(kafka, List.of(results.from(Instant.now().minus(LATELY))), warnings);
  }

  /** Reads all the alerts that Kafka holds, and what staff have said. */
  public static WardView withStaff(KafkaConnection kafka, Consumer<String> warnings)
      throws IOException {
    var view = new WardView();
    return view.read(kafka, view.staffRoutes(kafka.topics()), warnings);
  }

  /** What a reader must follow for it to know the stays, the wards and the answers. */
  public List<TopicRoute<?>> staffRoutes(Topics topics) {
    var routes = new ArrayList<>(register.routes(topics));
    routes.add(actionsRoute(topics));
    return routes;
  }

  /** An action that is erased was done all the same. */
  public TopicRoute<?> actionsRoute(Topics topics) {
    return TopicRoute.compacted(topics.actions(), StaffAction.class, this::add, erased -> {});
  }

  /** Whether the results that {@link #withResults} has read were JSON. */
  public boolean isJsonOutput() {
    return jsonOutput;
  }

  public BedRegister register() {
    return register;
  }

  /** Returns the bed that the result is of. */
  public synchronized BedView add(Respiration result, Instant arrived) {
    BedView bed = beds.of(result.getDevice(), result.getOffsetS());
    bed.add(result, arrived);
    return bed;
  }

  public synchronized void add(Alert alert) {
    beds.of(Alerts.bedOf(alert), alert.getOffsetS()).add(alert);
  }

  public synchronized void add(Advisory advisory) {
    beds.of(advisory.getDevice(), advisory.getOffsetS()).add(advisory);
  }

  /** The first to acknowledge an alert is the one who is shown. */
  public synchronized void add(StaffAction action) {
    if (ActionKind.ACKNOWLEDGE.is(action) && action.getAlertId() != null) {
      answers.putIfAbsent(
          action.getAlertId(),
          new Acknowledgement(
              UserText.printable(action.getUser()), action.getTime().toEpochMilli()));
      if (answers.size() > ANSWERS_KEPT) {
        answers.remove(answers.keySet().iterator().next());
      }
    }
  }

  /** Whether staff have yet to answer an alert, which need not have been given to this view. */
  public boolean awaitsAnswer(Alert raised, @Nullable Alert cleared) {
    return new WardAlert(raised, cleared, answers.get(raised.getId())).awaitsAnswer()
        && (cleared == null || isOfPresentOccupant(raised));
  }

  /** Every live bed of which anything is known, by its name. */
  public synchronized Map<String, BedView> live() {
    return beds.live();
  }

  /**
   * The beds and files to show, by the name to show. A bed that somebody is in is among them,
   * whatever has become of its sensor.
   */
  public synchronized Map<String, BedView> shown(Instant now) {
    Set<String> occupied = Set.copyOf(register.occupied(now));
    occupied.forEach(name -> beds.of(name, null));
    Map<String, BedView> shown = beds.shown(now);
    Set<String> receivers = bedsByReceiver().keySet();
    shown
        .entrySet()
        .removeIf(
            named ->
                (named.getValue().isRetired() || receivers.contains(named.getKey()))
                    && !occupied.contains(named.getKey())
                    && named.getValue().open().isEmpty()
                    && named.getValue().latched().isEmpty());
    return shown;
  }

  /** The beds of the receivers that have other names than those. */
  public synchronized Map<String, String> bedsByReceiver() {
    Map<String, String> byReceiver = new HashMap<>();
    beds.live()
        .forEach(
            (name, bed) ->
                Stream.ofNullable(bed.newest())
                    .flatMap(result -> result.getReceivers().stream())
                    .filter(share -> !share.getDevice().equals(name))
                    .forEach(share -> byReceiver.put(share.getDevice(), name)));
    return byReceiver;
  }

  public synchronized void forget(Predicate<BedView> gone) {
    beds.removeIf(gone);
  }

  private boolean isOfPresentOccupant(Alert alert) {
    return alert.getOffsetS() != null
        || !alert.getTime().isBefore(register.changedHandsAt(Alerts.bedOf(alert)));
  }

  private WardView read(
      KafkaConnection kafka, List<TopicRoute<?>> others, Consumer<String> warnings)
      throws IOException {
    var routes = new ArrayList<>(others);
    routes.add(TopicRoute.of(kafka.topics().alerts(), Alert.class, Start.BEGINNING, this::add));
    TopicReader.readAll(kafka, routes, warnings);
    return this;
  }
}
