package io.wisense.schemas;

import static io.wisense.testing.Records.NIGHT;
import static io.wisense.testing.Records.breathing;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.wisense.testing.Records;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonCodecTest {
  private final JsonCodec<Respiration> codec = new JsonCodec<>(Respiration.class);

  @Test
  void resultStartsWithTheDocumentedFieldsRounded() {
    Respiration result = breathing("bed-12", NIGHT.plusSeconds(31), 14.2345);
    result.setOffsetS(31.0);
    result.setConfidence(0.96789);

    assertThat(json(result))
        .startsWith(
            """
            {"device":"bed-12","time":"2026-12-21T03:00:31Z","offset_s":31.0,"state":"BREATHING",\
            "rate_bpm":14.2,"confidence":0.97,"ssnr_db":18.3,"window_s":30.0,""");
  }

  @Test
  void liveResultHasNoOffsetAndWhatIsUnknownIsNull() {
    Respiration result = Records.result("a", NIGHT, State.MOTION);
    result.setSsnrDb(Double.NEGATIVE_INFINITY);

    assertThat(json(result))
        .doesNotContain("offset_s")
        .contains("\"rate_bpm\":null", "\"ssnr_db\":null");
  }

  @Test
  void everyRecordIsReadBackFromEitherFormat() throws IOException {
    Respiration result = breathing("床 \"1\"", NIGHT.plusMillis(250), 14.2);
    result.setWaveform(List.of(0.125f, -1f));
    result.setReceivedAt(NIGHT);

    assertReadBack(Respiration.class, result);
    assertReadBack(Alert.class, Records.alert("a", NIGHT, AlertType.RATE_LOW, AlertStatus.CLEARED));
    assertReadBack(
        Rejected.class, new Rejected(null, NIGHT, "X", "y", "z", ByteBuffer.wrap(new byte[] {-1})));
    assertReadBack(
        AlertSettings.class,
        new AlertSettings("a", NIGHT, 30, null, null, 20, null, List.of("RATE_LOW")));
  }

  @Test
  void laterVersionsFieldsAndStatesAreTolerated() throws IOException {
    String later =
        json(Records.result("a", NIGHT, State.MOTION))
            .replace("\"MOTION\"", "\"SNORING\",\"pulse\":60");

    assertThat(codec.decode(later.getBytes(UTF_8)).getState()).isEqualTo(State.POOR_SIGNAL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"device"                  | not JSON
          [1]                        | not a JSON object
          {"device":"a"}             | valid_from is missing
          {"device":null}            | device is not text
          {"device":"a","valid_from":"noon"} | valid_from is not a time
          {"device":"a","valid_from":"2026-12-21T03:00:00Z","rate_low_bpm":7.5} | not a whole number
          {"device":"a","valid_from":"2026-12-21T03:00:00Z","muted":"all"} | muted is not a list
          """)
  void badJsonIsRefusedWithItsCause(String json, String cause) {
    assertThatIOException()
        .isThrownBy(() -> new JsonCodec<>(AlertSettings.class).decode(json.getBytes(UTF_8)))
        .withMessageContaining(cause);
  }

  private String json(Respiration result) {
    return new String(codec.encode(result), UTF_8);
  }

  private static <T extends SpecificRecord> void assertReadBack(Class<T> type, T record)
      throws IOException {
    var decoder = new TopicDecoder<>(type, fingerprint -> null);
    assertThat(decoder.decode(new JsonCodec<>(type).encode(record))).isEqualTo(record);
    assertThat(decoder.decode(new WireCodec<>(type).encode(record))).isEqualTo(record);
  }
}
