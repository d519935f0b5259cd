package io.wisense.printing;

import static io.wisense.testing.Records.NIGHT;
import static io.wisense.testing.Records.alert;
import static io.wisense.testing.Records.breathing;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.State;
import io.wisense.testing.Records;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PrintersTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  record Capture(String file, double packetsPerS, List<String> advice) {}

  @Test
  void jsonLinesHoldResultsAloneAndNoWaveform() {
    WardPrinter ward = printers(Format.JSONL).ward(result -> "14");
    ward.result(breathing("bed-1", NIGHT, 14.2));
    ward.alert(alert("bed-1", NIGHT, AlertType.RATE_LOW, AlertStatus.RAISED));

    assertThat(out.toString())
        .isEqualTo(
            """
            {"device":"bed-1","time":"2026-12-21T03:00:00Z","state":"BREATHING","rate_bpm":14.2,\
            "confidence":0.97,"ssnr_db":18.3,"window_s":30.0,"packets":120,"chest_still_s":0.0,\
            "occupancy":"UNKNOWN","cause":null,"pause_s":null,"second_rate_bpm":null,\
            "bed_state":null,"chest":null,"movement":null,"depth_db":null,"receivers":[],\
            "unassigned":false}
            """);
    assertThat(err.toString()).contains("bed-1 RATE_LOW RAISED");
  }

  @Test
  void jsonKeepsANameExactlyYetCannotSteerATerminal() throws IOException {
    String name = "床\033[2J" + (char) 0x9b + (char) 0x202e + Character.toString(0xe0001);
    printers(Format.JSONL).results().print(breathing(name, NIGHT, 14));

    assertThat(out.toString().strip()).matches("[ -~床]+");
    assertThat(new ObjectMapper().readTree(out.toString()).get("device").asText()).isEqualTo(name);
  }

  @Test
  void csvHasFixedColumnsAndNoFormulas() {
    var result = Records.result("=HYPERLINK(\"a\",1)", NIGHT, State.MOTION);
    result.setSsnrDb(-3.0);
    RecordPrinter printer = printers(Format.CSV).results();
    printer.print(result);
    printer.print(Records.result("a;=1\n", NIGHT, State.MOTION));

    assertThat(out.toString().lines())
        .containsExactly(
            "device,time,offset_s,state,rate_bpm,confidence,ssnr_db,window_s,packets,chest_still_s,occupancy,cause,pause_s,second_rate_bpm,bed_state,chest,movement,depth_db,receivers,unassigned",
            "\"'=HYPERLINK(\"\"a\"\",1)\",2026-12-21T03:00:00Z,,MOTION,,,-3.0,30.0,120,,UNKNOWN,,,,,,,,[],false",
            "\"a;=1\\"
                + "u000a\",2026-12-21T03:00:00Z,,MOTION,,,,30.0,120,,UNKNOWN,,,,,,,,[],false");
  }

  @Test
  void pipedTableIsPlainLinesWithTheTruth() {
    printers(Format.TABLE)
        .ward(result -> "walking")
        .result(Records.result("a", NIGHT, State.MOTION));

    assertThat(out.toString().lines().map(line -> line.replaceAll(" +", " ")))
        .containsExactly(
            "DEVICE TIME STATE RATE_BPM CONFIDENCE SSNR_DB WINDOW_S OCCUPANCY TRUTH",
            "a 2026-12-21T03:00:00Z MOTION - - - 30.0 UNKNOWN walking");
  }

  @Test
  void javaRecordsPrintAsBlocksOrRowsInSnakeCase() {
    printers(Format.TABLE).details().print(new Capture("a.csv", 1e7, List.of("one", "two")));
    printers(Format.TABLE).printRows(List.of(Map.of("bed", "床床"), Map.of("rate", 1)));

    assertThat(out.toString())
        .isEqualTo(
            """
            file           a.csv
            packets_per_s  10000000
            advice         one
                           two
            BED   RATE
            床床  -
            -     1
            """);
  }

  @Test
  void progressStaysOutOfAShortLogAndErasesItselfInATerminal() {
    try (var log = new Progress(new PrintWriter(out), Optional::empty);
        var terminal =
            new Progress(new PrintWriter(err), () -> Optional.of(new TerminalSize(8, 24)))) {
      log.update("reading a.csv");
      terminal.update("reading a.csv");
    }

    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).isEqualTo("\r\033[Kreadin…\r\r\033[K");
  }

  /** Buffered, so that the tests see only what was flushed. */
  private Printers printers(Format format) {
    var data = new PrintWriter(new BufferedWriter(out));
    return new Printers(format, new CommandStreams(data, new PrintWriter(err), Optional::empty));
  }
}
