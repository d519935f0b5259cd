package io.wisense.bridge.naming;

import io.wisense.Internal;
import io.wisense.sources.SourceSpec;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The devices of all of a bridge's sources: a bounded number, each with a name of its own. */
@Internal
public final class DeviceRegistry {
  private final int mostDevices;
  private final Set<String> reserved = new HashSet<>();
  private final Set<String> active = new HashSet<>();

  public DeviceRegistry(int mostDevices) {
    this.mostDevices = mostDevices;
  }

  public int mostDevices() {
    return mostDevices;
  }

  public synchronized int size() {
    return active.size();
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
    if (!given && active.size() >= mostDevices) {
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
