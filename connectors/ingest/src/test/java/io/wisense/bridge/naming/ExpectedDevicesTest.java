package io.wisense.bridge.naming;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.facility.Facility;
import io.wisense.formats.Mac;
import io.wisense.notices.UnheardDevice;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.MqttAccess;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectedDevicesTest {
  @ParameterizedTest
  @CsvSource({
    "bed=udp://127.0.0.1:5500, bed",
    "bed=mqtt://localhost/csi, bed",
    "serial:/dev/ttyUSB0, ttyUSB0",
    "udp://127.0.0.1:5500, ''",
    "ward=mqtt://localhost/csi/#, ''"
  })
  void aNameThatCanBeADeviceIsExpected(String source, String missing) {
    var expected = new ExpectedDevices();
    expected.expect(List.of(SourceSpec.parse(source, SourceOptions.DEFAULTS)), Facility.NONE);

    assertThat(String.join("", missingIn(expected, 30))).isEqualTo(missing);
  }

  @Test
  void eachListedNameIsMissedEveryMinuteUntilItIsHeard() {
    var options =
        new SourceOptions(
            1, Mac.NONE, false, List.of(), Map.of("1", "a", "2", "b"), MqttAccess.ANONYMOUS);
    SourceSpec udp = SourceSpec.parse("rest=udp://127.0.0.1:5500", options);
    var expected = new ExpectedDevices();
    expected.expect(List.of(udp), Facility.NONE);
    expected.heard("a", udp);

    assertThat(missingIn(expected, 19)).isEmpty();
    assertThat(missingIn(expected, 61)).containsExactly("b", "b");
    expected.heard("b", udp);
    assertThat(missingIn(expected, 600)).isEmpty();
  }

  private static List<String> missingIn(ExpectedDevices expected, int seconds) {
    return IntStream.range(0, seconds)
        .boxed()
        .flatMap(second -> expected.look().stream())
        .filter(UnheardDevice::isToldBy)
        .map(CsiBatch::getDevice)
        .toList();
  }
}
