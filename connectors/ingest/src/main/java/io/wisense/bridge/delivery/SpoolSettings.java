package io.wisense.bridge.delivery;

import io.wisense.Internal;
import java.nio.file.Path;

/**
 * Where a bridge keeps its buffer on disk.
 *
 * @param maxBytes how much the folder may hold; past it, live batches are dropped
 */
@Internal
public record SpoolSettings(Path folder, long maxBytes) {}
