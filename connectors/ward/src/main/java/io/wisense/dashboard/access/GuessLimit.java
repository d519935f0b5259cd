package io.wisense.dashboard.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Slows down an address that tries token after token. A token that it has shown before is no guess,
 * so a screen that is signed in goes on as usual, also from the same address. Thread-safe.
 */
final class GuessLimit {
  /** People mistype a few times. After that, an address gets one try a second. */
  private static final int FREE_GUESSES = 10;

  private static final long GUESS_NS = Duration.ofSeconds(1).toNanos();

  /** A try that would wait longer is refused unread. */
  private static final long LONGEST_WAIT_NS = 2 * GUESS_NS;

  private static final int MOST_KEPT = 10_000;
  private static final long TELL_EVERY_NS = Duration.ofMinutes(1).toNanos();

  private final Consumer<String> warnings;
  private final Set<String> accepted = new LinkedHashSet<>();
  private final Set<String> refused = new LinkedHashSet<>();

  /** By when each address will have paid for its wrong guesses. */
  private final Map<String, Long> paidNs = new LinkedHashMap<>();

  private long toldNs = System.nanoTime() - TELL_EVERY_NS;
  private int untold;

  GuessLimit(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Waits for the turn of a guess, and returns false if that is too far off. */
  boolean admit(String address, String token) {
    long waitNs = reserve(address, token);
    if (waitNs > LONGEST_WAIT_NS) {
      return false;
    }
    LockSupport.parkNanos(waitNs);
    return true;
  }

  /** Takes the outcome of a try that was admitted. */
  synchronized void note(String address, String token, boolean right) {
    String pair = pair(address, token);
    if (!accepted.contains(pair) && !refused.contains(pair)) {
      if (right) {
        paidNs.computeIfPresent(address, (same, paid) -> paid - GUESS_NS);
      } else {
        tell(address);
      }
    }
    (right ? accepted : refused).add(pair);
    Stream.of(accepted, refused, paidNs.keySet())
        .filter(kept -> kept.size() > MOST_KEPT)
        .forEach(kept -> kept.remove(kept.iterator().next()));
  }

  private synchronized long reserve(String address, String token) {
    if (accepted.contains(pair(address, token)) || refused.contains(pair(address, token))) {
      return 0;
    }
    long nowNs = System.nanoTime();
    long owedNs = Math.max(0, paidNs.getOrDefault(address, nowNs) - nowNs);
    long waitNs = owedNs - FREE_GUESSES * GUESS_NS;
    if (waitNs > LONGEST_WAIT_NS) {
      tell(address);
    } else {
      paidNs.put(address, nowNs + owedNs + GUESS_NS);
    }
    return waitNs;
  }

  private void tell(String address) {
    untold++;
    if (System.nanoTime() - toldNs >= TELL_EVERY_NS || untold == FREE_GUESSES) {
      warnings.accept(
          "Wrong tokens on the ward page: %d, the last from %s. An address that goes on is slowed down."
              .formatted(untold, address));
      untold = System.nanoTime() - toldNs >= TELL_EVERY_NS ? 0 : untold;
      toldNs = System.nanoTime();
    }
  }

  /** A digest, so that no token is kept, and none of any length. */
  private static String pair(String address, String token) {
    return UUID.nameUUIDFromBytes((address + " " + token).getBytes(UTF_8)).toString();
  }
}
