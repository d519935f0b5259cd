package io.wisense.job.operators;

import io.wisense.Internal;
import io.wisense.batches.Assignments;
import io.wisense.job.alerts.AlertInput;
import io.wisense.job.alerts.Unheard;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.notices.UnheardDevice;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.facility.Assignment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Decodes input records, and rejects those that are not a batch under its device's key. */
@SuppressWarnings("NullAway.Init") // Flink calls open() first.
public final class DecodeOperator extends ProcessFunction<CsiRecord, CsiBatch> {
  /** The bridges' word of devices that have sent nothing, which no signal stage has a use for. */
  @Internal
  public static final OutputTag<AlertInput> UNHEARD =
      new OutputTag<>("unheard", TypeInformation.of(AlertInput.class));

  private static final long serialVersionUID = 1;
  private static final String UNDECODABLE = "UNDECODABLE";
  private static final String BAD_DEVICE = "BAD_DEVICE";
  private static final int MAX_PAYLOAD_BYTES = 1024;
  private static final int MAX_NAME_LENGTH = 1024;

  private final @Nullable KafkaConnection kafka;
  private transient @Nullable SchemaTopic schemas;
  private transient WireCodec<CsiBatch> codec;
  private transient Rejects rejects;
  private transient Counter busyNanos;

  /** With a connection, it looks up the schemas of other builds on the schemas topic. */
  public DecodeOperator(@Nullable KafkaConnection kafka) {
    this.kafka = kafka;
  }

  @Override
  public void open(OpenContext unused) {
    schemas = kafka == null ? null : new SchemaTopic(kafka);
    codec =
        schemas == null
            ? new WireCodec<>(CsiBatch.class)
            : new WireCodec<>(CsiBatch.class, schemas);
    MetricGroup metrics = OperatorMetrics.of(getRuntimeContext());
    rejects = new Rejects(metrics, List.of(UNDECODABLE, BAD_DEVICE));
    busyNanos = metrics.counter(OperatorMetrics.BUSY_NANOS);
  }

  @Override
  public void processElement(CsiRecord record, Context context, Collector<CsiBatch> out) {
    long start = System.nanoTime();
    CsiBatch batch;
    try {
      batch = codec.decode(record.value());
    } catch (IOException e) {
      Rejected rejected = reject(record, UNDECODABLE, String.valueOf(e.getMessage()));
      int length = Math.min(record.value().length, MAX_PAYLOAD_BYTES);
      rejected.setPayload(ByteBuffer.wrap(Arrays.copyOf(record.value(), length)));
      context.output(Rejects.TAG, rejected);
      return;
    }
    busyNanos.inc(System.nanoTime() - start);
    String device = batch.getDevice();
    if (device.isEmpty() || device.length() > MAX_NAME_LENGTH) {
      String detail = "a device's name has 1 to " + MAX_NAME_LENGTH + " characters";
      context.output(Rejects.TAG, reject(record, BAD_DEVICE, detail));
    } else if (!device.equals(record.device())) {
      String detail = "the Kafka key must be the device's name, which is " + device;
      context.output(Rejects.TAG, reject(record, BAD_DEVICE, detail));
    } else if (UnheardDevice.isToldBy(batch)) {
      tellOfUnheard(batch, context);
    } else {
      out.collect(batch);
    }
  }

  @Override
  public void close() {
    if (schemas != null) {
      schemas.close();
    }
  }

  private static void tellOfUnheard(CsiBatch notice, Context context) {
    String device = notice.getDevice();
    Assignment assignment = notice.getAssignment();
    int aheadS = notice.getClockAheadS();
    if (Assignments.bedOf(device, assignment).isPresent()) {
      Respiration offline =
          SilenceOperator.withoutRate(device, notice.getReceivedAt(), State.OFFLINE).build();
      context.output(
          RoomInput.TAG,
          new RoomInput(RoomInput.Kind.UNHEARD, device, false, assignment, offline, aheadS));
    } else {
      var unheard =
          new Unheard(notice.getOrigin().toEpochMilli(), notice.getReceivedAt().toEpochMilli());
      context.output(UNHEARD, new AlertInput(device, null, unheard, aheadS, assignment, false));
    }
  }

  private Rejected reject(CsiRecord record, String reason, String detail) {
    String topic = kafka == null ? "" : kafka.topics().csi() + ", ";
    return rejects.of(
        record.device(), record.timestampMs(), topic + record.place(), reason, detail);
  }
}
