package io.wisense.wardview;

import io.wisense.Internal;
import io.wisense.consumers.Start;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.encodings.Encoding;
import io.wisense.kafka.KafkaConnection;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.Topics;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.BedRegister;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  /** Longer than any usual wait for a checkpoint, and a second's reading for 500 beds. */
  private static final Duration LATELY = Duration.ofMinutes(2);

  private final BedRegister register = new BedRegister();
  private final ActionBook actions = new ActionBook();
  private final LiveAndFiles<BedView> beds =
      new LiveAndFiles<>(() -> new BedView(actions, register, this::mayShow), BedView::arrived);
  private Encoding encoding = Encoding.SINGLE_OBJECT;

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
              view.encoding = Encoding.of(record.value());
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
    routes.add(actions.route(topics));
    return routes;
  }

  /** What staff have done. */
  public ActionBook actions() {
    return actions;
  }

  /** That of the newest result that {@link #withResults} has read. */
  public Encoding encoding() {
    return encoding;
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

  /**
   * The standing notes about a bed's newest occupant, also from a bed that they have moved from.
   */
  public List<StaffAction> notes(String bed) {
    List<Stay> stays = register.lastStay(bed).map(register::withEarlierBeds).orElse(List.of());
    Set<String> devices = new HashSet<>(Set.of(bed));
    stays.forEach(stay -> devices.add(stay.getDevice()));
    return actions.notes(devices).stream()
        .filter(note -> isOfNewestOccupant(bed, stays, note))
        .toList();
  }

  /**
   * What staff have done, newest first: at all beds or, for one bed, since it last changed hands.
   */
  public List<StaffAction> log(@Nullable String bed, int most) {
    List<Stay> stays =
        Optional.ofNullable(bed)
            .flatMap(register::lastStay)
            .map(register::withEarlierBeds)
            .orElse(List.of());
    return actions.newest(most, action -> bed == null || isOfNewestOccupant(bed, stays, action));
  }

  /** Whether what a live bed showed at a time is neither an earlier occupant's nor erased. */
  public boolean mayShow(String bed, Instant time) {
    return shownTimes(bed).test(time);
  }

  /** The same for many times. */
  public Predicate<Instant> shownTimes(String bed) {
    Instant changedHands = register.changedHandsAt(bed);
    return time -> !time.isBefore(changedHands) && !actions.isErased(bed, time);
  }

  private boolean isOfNewestOccupant(String bed, List<Stay> stays, StaffAction action) {
    return action.getStayId() == null
        ? action.getDevice().equals(bed) && !action.getTime().isBefore(register.changedHandsAt(bed))
        : stays.stream().anyMatch(stay -> stay.getId().equals(action.getStayId()));
  }

  /** Whether staff have yet to answer an alert, which need not have been given to this view. */
  public boolean awaitsAnswer(Alert raised, @Nullable Alert cleared) {
    return WardAlert.of(raised, cleared, actions).awaitsAnswer()
        && (cleared == null || !actions.isErased(Alerts.bedOf(raised), raised.getTime()));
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

  private WardView read(
      KafkaConnection kafka, List<TopicRoute<?>> others, Consumer<String> warnings)
      throws IOException {
    var routes = new ArrayList<>(others);
    routes.add(TopicRoute.of(kafka.topics().alerts(), Alert.class, Start.BEGINNING, this::add));
    TopicReader.readAll(kafka, routes, warnings);
    return this;
  }
}
