package io.wisense.staff;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.Topics;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.SettingsSchedule;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The stays, wards and settings of all beds, as their topics give them. Thread-safe. */
@Internal
public final class BedRegister {
  private final Map<String, Stay> staysById = new HashMap<>();
  private final Map<String, Map<String, Stay>> staysByDevice = new HashMap<>();
  private final Map<String, Bed> beds = new HashMap<>();
  private final Map<String, SettingsSchedule> settings = new HashMap<>();

  /** Ward names match whatever their letter case. A facility file's spelling is the one shown. */
  private final Map<String, String> wardSpellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Reads what the topics hold now. */
  public static BedRegister read(KafkaConnection kafka, Consumer<String> warnings)
      throws IOException {
    var register = new BedRegister();
    TopicReader.readAll(kafka, register.routes(kafka.topics()), warnings);
    return register;
  }

  /** What a reader must follow to keep this register up to date. */
  public List<TopicRoute<?>> routes(Topics topics) {
    return List.of(staysRoute(topics), bedsRoute(topics));
  }

  /** The same for the stays alone. */
  public TopicRoute<?> staysRoute(Topics topics) {
    return TopicRoute.compacted(topics.stays(), Stay.class, this::put, this::eraseStay);
  }

  /** The same for the beds alone. */
  public TopicRoute<?> bedsRoute(Topics topics) {
    return TopicRoute.compacted(topics.beds(), Bed.class, this::put, this::unassign);
  }

  /** The same for the settings, which {@link #routes} leaves out. */
  public TopicRoute<?> settingsRoute(Topics topics) {
    return TopicRoute.compacted(
        topics.settings(), AlertSettings.class, this::put, this::resetSettings);
  }

  public synchronized SettingsSchedule settings(String device) {
    return settings.getOrDefault(device, SettingsSchedule.NONE);
  }

  /** A bed's newest stay, which may be over. */
  public Optional<Stay> lastStay(String device) {
    return stays(device).stream().reduce((earlier, later) -> later);
  }

  /** See {@link Stays#withEarlierBeds}. */
  public synchronized List<Stay> withEarlierBeds(Stay stay) {
    return Stays.withEarlierBeds(stay, staysById.values());
  }

  /** All stays, oldest first. */
  public synchronized List<Stay> stays() {
    return staysById.values().stream().sorted(Comparator.comparing(Stay::getAdmitted)).toList();
  }

  /** A bed's stays, oldest first. */
  public synchronized List<Stay> stays(String device) {
    return staysByDevice.getOrDefault(device, Map.of()).values().stream()
        .sorted(Comparator.comparing(Stay::getAdmitted).thenComparing(Stay::getId))
        .toList();
  }

  /** The stay that holds at a time. Of two, which only racing writers make, it is the later. */
  public Optional<Stay> stayAt(String device, Instant time) {
    return stays(device).stream()
        .filter(stay -> covers(stay, time))
        .reduce((earlier, later) -> later);
  }

  /** The beds that somebody is in at a time. */
  public synchronized List<String> occupied(Instant time) {
    return staysById.values().stream()
        .filter(stay -> covers(stay, time))
        .map(Stay::getDevice)
        .distinct()
        .toList();
  }

  /** When its newest occupant came after an earlier one; the start of time if nobody has. */
  public Instant changedHandsAt(String device) {
    List<Stay> stays = stays(device);
    return stays.size() < 2 ? Instant.MIN : stays.get(stays.size() - 1).getAdmitted();
  }

  /** When the occupant before its newest one left; the start of time if there was none. */
  public Instant freedAt(String device) {
    List<Stay> stays = stays(device);
    return stays.size() < 2
        ? Instant.MIN
        : requireNonNullElse(stays.get(stays.size() - 2).getDischarged(), changedHandsAt(device));
  }

  public synchronized Optional<Bed> bed(String device) {
    return Optional.ofNullable(beds.get(device));
  }

  public synchronized List<Bed> beds() {
    return List.copyOf(beds.values());
  }

  public synchronized Optional<String> ward(String device) {
    return bed(device).map(Bed::getWard).filter(ward -> !ward.isEmpty()).map(wardSpellings::get);
  }

  public synchronized void put(Stay stay) {
    eraseStay(stay.getId());
    staysById.put(stay.getId(), stay);
    staysByDevice
        .computeIfAbsent(stay.getDevice(), device -> new HashMap<>())
        .put(stay.getId(), stay);
  }

  public synchronized void put(Bed bed) {
    beds.put(bed.getDevice(), bed);
    wardSpellings.merge(
        bed.getWard(), bed.getWard(), (was, is) -> bed.getWardFromFile() ? is : was);
  }

  public synchronized void put(AlertSettings change) {
    settings.put(change.getDevice(), settings(change.getDevice()).with(change));
  }

  private synchronized void resetSettings(String device) {
    settings.remove(device);
  }

  synchronized void unassign(String device) {
    beds.remove(device);
  }

  private synchronized void eraseStay(String id) {
    Stay old = staysById.remove(id);
    if (old != null) {
      requireNonNull(staysByDevice.get(old.getDevice())).remove(id);
    }
  }

  private static boolean covers(Stay stay, Instant time) {
    return !stay.getAdmitted().isAfter(time)
        && (stay.getDischarged() == null || stay.getDischarged().isAfter(time));
  }

  /** The facility's time zone, if a facility file gives one that this Java knows. */
  public synchronized Optional<ZoneId> timeZone() {
    return beds.values().stream()
        .flatMap(bed -> Stream.ofNullable(bed.getTimeZone()))
        .distinct()
        .sorted()
        .filter(
            zone ->
                ZoneId.getAvailableZoneIds().contains(zone)
                    || zone.matches("(UTC|GMT)?[+-]\\d\\d:\\d\\d|Z"))
        .findFirst()
        .map(ZoneId::of);
  }
}
