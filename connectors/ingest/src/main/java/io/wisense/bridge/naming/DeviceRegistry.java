package io.wisense.bridge.naming;

import io.wisense.Internal;
import io.wisense.facility.Assigner;
import io.wisense.facility.Facility;
import io.wisense.sources.SourceSpec;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The devices of all of a bridge's sources: a bounded number, each with a name of its own. */
@Internal
public final class DeviceRegistry {
  private final int mostDevices;
  private final Set<String> reserved = new HashSet<>();
  private final Set<String> active = new HashSet<>();
  private volatile Assigner assigner = new Assigner(Facility.NONE, List.of());

  public DeviceRegistry(int mostDevices) {
    this.mostDevices = mostDevices;
  }

  public int mostDevices() {
    return mostDevices;
  }

  public synchronized int size() {
    return active.size();
  }

  /** What the facility says of them at this moment. */
  public Assigner assigner() {
    return assigner;
  }

  public void describe(Assigner now) {
    assigner = now;
  }

  /** The name that the user has given to a node id, address or topic, if any. */
  public @Nullable String nameOf(String id, SourceSpec source) {
    String name = assigner.facility().names().of(id);
    return name == null ? source.options().names().get(id) : name;
  }

  public synchronized void unreserve(Set<String> names) {
    reserved.removeAll(names);
  }

  /** Keeps names for the source that they were given to. False if one is already in use. */
  public synchronized boolean reserve(Set<String> names) {
    boolean free =
        names.stream().noneMatch(name -> reserved.contains(name) || active.contains(name));
    reserved.addAll(names);
    return free;
  }

  /**
   * Admits a device, and returns its name or null if there is no room. A name that another source
   * uses gains this source's label. Names that the user gave always have room.
   */
  public synchronized @Nullable String admit(String wanted, SourceSpec source) {
    boolean given = source.knownDevices().contains(wanted);
    if (!given && !assigner.lists(wanted) && active.size() >= mostDevices) {
      return null;
    }
    boolean taken = !given && (reserved.contains(wanted) || active.contains(wanted));
    String name = taken ? wanted + "@" + source.device() : wanted;
    active.add(name);
    return name;
  }

  public synchronized void release(String name) {
    active.remove(name);
  }
}
