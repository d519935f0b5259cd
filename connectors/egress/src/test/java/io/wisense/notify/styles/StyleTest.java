package io.wisense.notify.styles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.BedRegister;
import io.wisense.testing.Records;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StyleTest {
  private static final String BED = "<!channel> @all *x* [a](http://b) \"q\" bed_1";
  private static final MessageSettings SETTINGS =
      new MessageSettings(URI.create("https://ward.example/"), ZoneId.of("Asia/Kolkata"), false);
  private final BedRegister beds = new BedRegister();

  @BeforeEach
  void describe() {
    beds.put(
        Bed.newBuilder()
            .setDevice("bed-1")
            .setWard("East")
            .setRoom("2")
            .setTimeZone("Europe/Berlin")
            .build());
    beds.put(new Stay("stay", "bed-1", "Resident A", null, Instant.EPOCH, null));
  }

  @Test
  void aStopSaysWhereWhatAndWhenWakesAPhoneAndLeadsToItsBed() throws IOException {
    Style.Post post =
        Style.builtIn("ntfy", SETTINGS)
            .render(List.of(stop("bed-1", AlertStatus.RAISED)), false, beds);

    assertThat(post.headers())
        .containsEntry("Title", "Breathing stopped: East, room 2, bed-1")
        .containsEntry("Priority", "5")
        .containsEntry("Click", "https://ward.example/#device=bed-1");
    assertThat(post.body())
        .isEqualTo(
            "East, room 2, bed-1\nBreathing stopped at Thu 1 Jan, 03:14 CET. Go to the bed now.");
  }

  @Test
  void anEndingReadsAsOneAndDoesNotClaimARecoveryThatWasNone() throws IOException {
    Alert muted = stop("bed-1", AlertStatus.CLEARED);
    muted.setReason("MUTED");
    Style.Post post = Style.builtIn("ntfy", SETTINGS).render(List.of(muted), false, beds);

    assertThat(post.headers())
        .containsEntry("Title", "Ended: Breathing stopped: East, room 2, bed-1")
        .containsEntry("Priority", "2");
    assertThat(post.body()).endsWith("switched off.");
  }

  @Test
  void theLabelLeavesOnlyIfAskedFor() throws IOException {
    var named = new MessageSettings(null, ZoneOffset.UTC, true);
    List<Alert> stop = List.of(stop("bed-1", AlertStatus.RAISED));

    assertThat(
            new Style("Content-Type: text/plain\n\n{{occupant}}{{text}}", SETTINGS)
                .render(stop, false, beds)
                .body())
        .doesNotContain("Resident");
    assertThat(Style.builtIn("ntfy", named).render(stop, false, beds).body())
        .contains("bed-1 (Resident A)");
    assertThat(Style.builtIn("ntfy", named).render(stop, false, beds).headers())
        .doesNotContainKey("Click");
  }

  @ParameterizedTest
  @ValueSource(strings = {"slack", "teams"})
  void namesStayTextInAChat(String style) throws IOException {
    String body =
        Style.builtIn(style, SETTINGS)
            .render(List.of(stop(BED + "\n", AlertStatus.RAISED)), false, beds)
            .body();

    assertThat(String.join(" ", new ObjectMapper().readTree(body).findValuesAsText("text")))
        .contains("channel", "\"q\" bed_1")
        .doesNotContain("<!", "@all", " *x*", "](", "http://b");
  }

  @Test
  void aTemplateOfOnesOwnIsEscapedForItsTypeHoweverItWasSaved() {
    var style =
        new Style(
            "# For a gateway\r\ncontent-type: application/x-www-form-urlencoded\r\n \r\nto=1&text={{ bed }}\r\n",
            SETTINGS);

    assertThat(style.render(List.of(stop("a&to=2", AlertStatus.RAISED)), false, beds).body())
        .isEqualTo("to=1&text=a%26to%3D2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{{titel}} | no field 'titel'",
        "{{{bed}}} | names stay text",
        "{{>/etc/passwd}} | names stay text",
        "{{title}} | does not give JSON",
        "{{#link}} | Failed to close"
      })
  void aMistakeInATemplateShowsAtTheStart(String body, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Style("Content-Type: application/json\n\n" + body, SETTINGS))
        .withMessageContaining(cause);
  }

  private static Alert stop(String bed, AlertStatus status) {
    Alert alert =
        Records.alert(
            bed, Instant.parse("1970-01-01T02:14:00Z"), AlertType.BREATHING_STOPPED, status);
    alert.setPriority(Priority.HIGH);
    return alert;
  }
}
