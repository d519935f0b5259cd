package io.wisense.embedded;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Lets a function, which Flink copies by serialising it, reach an object in this same process. */
final class LocalHandoff<T> implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;
  private static final Map<UUID, Object> OPEN = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();

  LocalHandoff(T target) {
    OPEN.put(id, target);
  }

  @SuppressWarnings("unchecked") // Only the constructor puts anything under this id.
  T get() {
    return (T) Objects.requireNonNull(OPEN.get(id));
  }

  @Override
  public void close() {
    OPEN.remove(id);
  }
}
