package io.wisense.job.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Rejected;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.ProcessFunctionTestHarnesses;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DecodeOperatorTest {
  private final CsiBatch batch = Batches.file("bed", 15, 1).get(0);
  private final OneInputStreamOperatorTestHarness<CsiRecord, CsiBatch> harness =
      ProcessFunctionTestHarnesses.forProcessFunction(new DecodeOperator(null));

  DecodeOperatorTest() throws Exception {}

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  @Test
  void batchComesOutAsItWentIn() throws Exception {
    harness.processElement(CsiRecord.of(batch), 0);

    assertThat(harness.extractOutputValues()).containsExactly(batch);
  }

  @Test
  void undecodableRecordIsRejectedWithItsPlaceAndFirstBytes() throws Exception {
    Rejected rejected = reject(new CsiRecord("bed", new byte[5000], 7, 3, 42));

    assertThat(rejected.getReason()).isEqualTo("UNDECODABLE");
    assertThat(rejected.getSource()).isEqualTo("partition 3, offset 42");
    assertThat(rejected.getPayload().remaining()).isEqualTo(1024);
  }

  @Test
  void batchUnderAnotherKeyCannotReachThatDevicesState() throws Exception {
    Rejected rejected = reject(new CsiRecord("", CsiRecord.of(batch).value(), 7, 0, 0));

    assertThat(rejected.getReason()).isEqualTo("BAD_DEVICE");
    assertThat(rejected.getDevice()).isNull();
  }

  @Test
  void hugeNameIsNotCopiedIntoTheReject() throws Exception {
    batch.setDevice("x".repeat(500_000));

    assertThat(reject(CsiRecord.of(batch)).getDevice()).hasSizeLessThan(600);
  }

  private Rejected reject(CsiRecord record) throws Exception {
    harness.processElement(new StreamRecord<>(record));
    assertThat(harness.extractOutputValues()).isEmpty();
    return harness.getSideOutput(Rejects.TAG).remove().getValue();
  }
}
