package io.wisense.job.alerts;

import static io.wisense.testing.Records.NIGHT;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.alerts.ScriptedBed;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.TopicDecoder;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.co.KeyedCoProcessOperator;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** One bed in the alerts operator, with a clock that the test sets. */
abstract class AlertOperatorFixture {
  final ScriptedBed bed = new ScriptedBed();
  KeyedTwoInputStreamOperatorTestHarness<String, AlertInput, SettingsRecord, Alert> harness;
  private int played;

  @BeforeEach
  void open() throws Exception {
    harness = create(Thresholds.DEFAULTS);
    harness.open();
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  /** Plays the results that have not been played, and returns the alerts since the last start. */
  List<Alert> play(ScriptedBed script) throws Exception {
    for (Respiration result : script.results().subList(played, script.results().size())) {
      harness.processElement1(AlertInput.of(result), 0);
      played++;
    }
    return harness.extractOutputValues();
  }

  void replay(ScriptedBed file) throws Exception {
    for (Respiration result : file.results()) {
      result.setOffsetS((double) Duration.between(NIGHT, result.getTime()).toSeconds());
      harness.processElement1(AlertInput.of(result), 0);
    }
    harness.processElement1(AlertInput.endOfFile(ScriptedBed.NAME), 0);
  }

  void setClock(int seconds) throws Exception {
    harness.setProcessingTime(NIGHT.plusSeconds(seconds).toEpochMilli());
  }

  void set(int fromS, String fields) throws Exception {
    write(
        ScriptedBed.NAME,
        "{\"device\":\"bed-1\",\"valid_from\":\"%s\",%s}"
            .formatted(NIGHT.plusSeconds(fromS), fields));
  }

  void write(String key, String value) throws Exception {
    var record = new ConsumerRecord<>("t", 0, 0, key.getBytes(UTF_8), value.getBytes(UTF_8));
    var decoder = new TopicDecoder<>(AlertSettings.class, fingerprint -> null);
    harness.processElement2(SettingsRecord.read(record, decoder), 0);
  }

  void restart(Thresholds defaults) throws Exception {
    var snapshot = harness.snapshot(1, 0);
    harness.close();
    harness = create(defaults);
    harness.initializeState(snapshot);
    harness.open();
  }

  private static KeyedTwoInputStreamOperatorTestHarness<String, AlertInput, SettingsRecord, Alert>
      create(Thresholds defaults) throws Exception {
    var operator =
        new KeyedCoProcessOperator<>(new AlertOperator(defaults, ScriptedBed.OFFLINE_AFTER));
    var harness =
        new KeyedTwoInputStreamOperatorTestHarness<>(
            operator, AlertInput::device, SettingsRecord::device, Types.STRING);
    ((SerializerConfigImpl) harness.getExecutionConfig().getSerializerConfig())
        .setGenericTypes(false);
    return harness;
  }
}
