package io.wisense.bridge.reading;

import io.wisense.Internal;
import io.wisense.bridge.delivery.BatchBuffer;
import io.wisense.bridge.naming.DeviceRegistry;
import io.wisense.bridge.naming.ExpectedDevices;
import io.wisense.bridge.recording.CaptureRecorder;
import io.wisense.schemas.CsiBatch;
import java.util.function.Consumer;

/** What all the sources of a bridge share. */
@Internal
public record SourceContext(
    BatchBuffer buffer,
    DeviceRegistry registry,
    ExpectedDevices expected,
    CaptureRecorder recorder,
    Consumer<String> notices) {
  /** Buffers a live batch with what the facility says of it. False if there is no room. */
  public boolean offer(CsiBatch batch) {
    return buffer.offer(registry.assigner().assign(batch));
  }

  /** The same for a source that has waited for room. */
  public void add(CsiBatch batch) {
    buffer.add(registry.assigner().assign(batch));
  }
}
