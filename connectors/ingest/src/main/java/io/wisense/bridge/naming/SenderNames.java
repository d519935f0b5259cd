package io.wisense.bridge.naming;

import io.wisense.Internal;
import io.wisense.sources.SourceSpec;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Names the devices behind a UDP port or an MQTT subscription. A board keeps its name when a reboot
 * gives it a new port or address, yet two boards that are heard at once never share one.
 */
@Internal
public final class SenderNames {
  /** After this much silence, a name passes to whoever sends under it. */
  private static final long TAKEOVER_US = 5_000_000;

  private static final int MAX_GUESTS = 256;

  private final SourceSpec spec;
  private final DeviceRegistry registry;
  private final Map<String, Claim> claims;
  private final Set<String> rivals;

  private static final class Claim {
    private final String host;
    private final int port;
    private final Set<Integer> guestPorts = new HashSet<>();
    private final Set<String> guestHosts = new HashSet<>();
    private long heardUs;

    Claim(String host, int port) {
      this.host = host;
      this.port = port;
    }
  }

  public SenderNames(SourceSpec spec, DeviceRegistry registry) {
    this.registry = registry;
    int mostDevices = registry.mostDevices();
    this.spec = spec;
    claims = leastRecentlyUsed(2L * mostDevices);
    rivals = Collections.newSetFromMap(leastRecentlyUsed(2L * mostDevices + MAX_GUESTS));
  }

  /** The device that a packet from an address or topic, with or without a node id, belongs to. */
  public String deviceOf(String sender, int port, String node, long nowUs) {
    boolean udp = spec.kind() == SourceSpec.Kind.UDP;
    boolean byNode =
        !node.isEmpty()
            && registry.nameOf(sender, spec) == null
            && (udp || registry.assigner().facility().names().of(node) != null);
    String name = usualName(byNode ? node : sender);
    // What tells two senders of one name apart: whichever of address and node id is not the name.
    String host = !udp || (byNode && name.equals(spec.name())) ? node : sender;
    String asOtherHost = name + "@" + host;
    String asOtherPort = asOtherHost + ":" + port;
    if (isRival(asOtherHost)) {
      return asOtherHost;
    }
    if (isRival(asOtherPort)) {
      return asOtherPort;
    }
    return claim(name, host, port, nowUs) ? name : asOtherHost;
  }

  /** False if another host holds the name. */
  private boolean claim(String name, String host, int port, long nowUs) {
    Claim claim = claims.get(name);
    if (claim == null || nowUs - claim.heardUs > TAKEOVER_US) {
      claim = new Claim(host, port);
      claims.put(name, claim);
    }
    if (!claim.host.equals(host)) {
      if (claim.guestHosts.size() < MAX_GUESTS) {
        claim.guestHosts.add(host);
      }
      return false;
    }
    if (claim.port == port) {
      // The holder is still there, so those who sent in between were not it after a reboot.
      claim.heardUs = nowUs;
      claim.guestPorts.forEach(guest -> rivals.add(name + "@" + host + ":" + guest));
      claim.guestPorts.clear();
      claim.guestHosts.forEach(guest -> rivals.add(name + "@" + guest));
      claim.guestHosts.clear();
    } else if (claim.guestPorts.size() < MAX_GUESTS) {
      claim.guestPorts.add(port);
    }
    return true;
  }

  /** The name of a node id, address or topic that has no rival. */
  public String usualName(String id) {
    String given = registry.nameOf(id, spec);
    String name = spec.name();
    return given != null ? given : name == null ? id : hasWildcard(spec) ? name + "/" + id : name;
  }

  static boolean hasWildcard(SourceSpec spec) {
    return spec.kind() == SourceSpec.Kind.MQTT
        && (spec.label().contains("+") || spec.label().contains("#"));
  }

  /** Adding it again keeps a rival that is still heard from being forgotten. */
  private boolean isRival(String name) {
    return rivals.remove(name) && rivals.add(name);
  }

  private static <V> Map<String, V> leastRecentlyUsed(long capacity) {
    return new LinkedHashMap<>(16, 0.75f, true) {
      @Override
      protected boolean removeEldestEntry(Map.Entry<String, V> eldest) {
        return size() > capacity;
      }
    };
  }
}
