package io.wisense.lab;

import io.wisense.Internal;
import io.wisense.cli.options.OutputFiles;
import io.wisense.cli.options.ReceiverOptions;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.evaluation.TruthFile;
import io.wisense.evaluation.people.ChestFile;
import io.wisense.printing.Progress;
import io.wisense.schemas.UserText;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Script;
import io.wisense.simulator.SimulatedPacket;
import io.wisense.simulator.Simulation;
import io.wisense.simulator.chests.ChestWaveform;
import io.wisense.simulator.paths.Door;
import io.wisense.simulator.paths.Machine;
import io.wisense.simulator.paths.Roommate;
import io.wisense.simulator.paths.Visit;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wisense simulate}. */
@Command(
    name = "simulate",
    description = "Write a capture whose truth is known, as firmware lines.")
@Internal
public final class SimulateCommand implements Callable<Integer> {
  /** The irregular chest repeats after a day. */
  private static final int MAX_IRREGULAR_S = 86_400;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--scene",
      paramLabel = "SCENE",
      description = {
        "breathing (the default), empty, walking, exercise, pause, periodic or change; or a script such as breathing@15:60,pause:20,turning:14,strolling:10,empty:30 with RATE after @ and SECONDS after the colon."
      })
  private String scene = "breathing";

  @Option(
      names = "--chest",
      paramLabel = "regular|irregular|FILE",
      description =
          "How the chest moves: like a metronome (the default), as unevenly as people do, or as a recorded waveform of t_s,chest rows.")
  private String chest = "regular";

  @Option(
      names = "--chest-from",
      paramLabel = "SECONDS",
      description = "Where in the recorded waveform to start (default: 0).")
  private int chestFromS;

  @Option(
      names = "--machine",
      paramLabel = "KIND",
      description = "Add a machine; repeatable: ${COMPLETION-CANDIDATES}.")
  private List<Machine.Kind> machines = new ArrayList<>();

  @Option(
      names = "--machine-from",
      paramLabel = "SECONDS",
      description = "When the machines start (default: 0).")
  private double machineFromS;

  @Option(
      names = "--roommate",
      paramLabel = "BPM|FILE",
      description =
          "Add a second person, 10 dB weaker, who breathes unevenly about this rate, or as a recorded waveform does.")
  private @Nullable String roommate;

  @Option(
      names = "--visit",
      paramLabel = "FROM[:SECONDS]",
      description =
          "Somebody walks in at this time, stays at the bedside for so long, and walks out; repeatable. Without SECONDS they only walk through.")
  private List<String> visits = new ArrayList<>();

  @Option(
      names = "--door",
      paramLabel = "SECONDS",
      description = "A door or a chair is moved at this time; repeatable.")
  private List<Double> doorsS = new ArrayList<>();

  @Option(
      names = "--rate",
      paramLabel = "BPM",
      description = "The rate of a named scene (default: 15).")
  private double rateBpm = 15;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description =
          "Length; the scene repeats to fill it (default: the scene's or the recorded chest's own).")
  private @Nullable Long seconds;

  @Option(
      names = "--bnr",
      paramLabel = "DB",
      description = "Chest reflection over noise, per subcarrier and packet (default: 0).")
  private double bnrDb;

  @Option(
      names = "--packet-rate",
      paramLabel = "N",
      description = "Packets a second (default: 120).")
  private double packetsPerSecond = 120;

  @Option(
      names = "--subcarriers",
      paramLabel = "166|52",
      description = "HT40, or its L-LTF alone (default: 166).")
  private int subcarriers = 166;

  @Option(
      names = "--real-radio",
      description =
          "Add the offset, I/Q imbalance, uneven noise and slow clutter of real captures.")
  private boolean realRadio;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the room and the noise (default: 1).")
  private long seed = 1;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The capture (default: standard output).")
  private @Nullable Path output;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "The truth file (default: NAME.truth.csv beside --output).")
  private @Nullable Path truth;

  @Mixin private ReceiverOptions receivers = new ReceiverOptions();

  private volatile boolean stopped;

  @Override
  public Integer call() throws IOException {
    ChestWaveform recorded = recordedChest();
    Scene own = scene(scene, seed);
    long ownS =
        recorded != null && scene.equals("breathing")
            ? recorded.seconds()
            : (long) Math.ceil(own.script().seconds());
    long lengthS = seconds == null ? ownS : seconds;
    own = withOthers(recorded == null ? uneven(own, lengthS) : own.withChest(recorded), lengthS);
    if (receivers.areSeveral() && output == null) {
      throw new UsageException(
          "--receivers and --neighbour write several files, so they need --output.");
    }
    String script = receivers.neighbour();
    Scene next =
        script == null
            ? null
            : uneven(scene(script, new SplittableRandom(~seed).nextLong()), lengthS);
    writeBed("", own, next, lengthS);
    if (next != null) {
      writeBed("-neighbour", next, own, lengthS);
    }
    return 0;
  }

  private void writeBed(String suffix, Scene own, @Nullable Scene next, long lengthS)
      throws IOException {
    Map<String, Scene> views = receivers.views(own, next);
    Path named = output == null ? null : endingIn(suffix, output);
    Path truthFile =
        named != null && (truth == null || !suffix.isEmpty()) ? TruthFile.beside(named) : truth;
    if (named != null) {
      OutputFiles.checkWritable(named);
    }
    if (truthFile != null) {
      OutputFiles.checkWritable(truthFile);
      TruthFile.write(own, lengthS, truthFile);
    }
    List<String> written = new ArrayList<>();
    for (Map.Entry<String, Scene> view : views.entrySet()) {
      if (named == null) {
        write(view.getValue(), lengthS, spec.commandLine().getOut());
        return;
      }
      Path file = endingIn(view.getKey(), named);
      try (Writer out = Files.newBufferedWriter(file)) {
        write(view.getValue(), lengthS, out);
      }
      written.add(file.toString());
    }
    spec.commandLine()
        .getErr()
        .println(UserText.printable("Wrote " + String.join(", ", written) + " and " + truthFile));
  }

  private static Path endingIn(String suffix, Path file) {
    return suffix.isEmpty()
        ? file
        : file.resolveSibling(
            String.valueOf(file.getFileName()).replaceFirst("(?<=.)(\\.[^.]*)?$", suffix + "$1"));
  }

  private Scene uneven(Scene even, long lengthS) {
    return chest.equals("regular")
        ? even
        : even.withChest(
            even.script().irregularChest(even.seed(), (double) Math.min(lengthS, MAX_IRREGULAR_S)));
  }

  private Scene withOthers(Scene alone, long lengthS) throws IOException {
    if (!(machineFromS >= 0) || (machineFromS > 0 && machines.isEmpty())) {
      throw new UsageException("--machine-from needs --machine, and a time from 0 on.");
    }
    Scene room = alone;
    for (Machine.Kind kind : machines) {
      room = room.with(new Machine(kind, machineFromS));
    }
    for (String visit : visits) {
      room = room.with(visit(visit));
    }
    for (double doorS : doorsS) {
      if (!(doorS >= 0)) {
        throw new UsageException("--door needs a time from 0 on.");
      }
      room = room.with(new Door(doorS));
    }
    return roommate == null
        ? room
        : room.with(new Roommate(roommateChest(roommate, lengthS), bnrDb - Roommate.WEAKER_DB));
  }

  private static Visit visit(String given) {
    if (!given.matches("\\d{1,9}(:\\d{1,5})?")) {
      throw new UsageException("--visit needs whole seconds, such as 90 or 90:120.");
    }
    String[] times = (given + ":0").split(":", -1);
    return Visit.of(Integer.parseInt(times[0]), Integer.parseInt(times[1]));
  }

  private ChestWaveform roommateChest(String given, long lengthS) throws IOException {
    if (!given.matches("-?\\d+(\\.\\d+)?")) {
      return chestFile(given);
    }
    try {
      return Script.of(Episode.breathing(Double.parseDouble(given), 60))
          .irregularChest(~seed, (double) Math.min(lengthS, MAX_IRREGULAR_S));
    } catch (IllegalArgumentException e) {
      throw new UsageException("--roommate needs a rate of 1 to 120, or a file.");
    }
  }

  private ChestWaveform chestFile(String name) throws IOException {
    return ChestFile.read(Path.of(name), spec.commandLine().getErr()::println);
  }

  private @Nullable ChestWaveform recordedChest() throws IOException {
    ChestWaveform whole = List.of("regular", "irregular").contains(chest) ? null : chestFile(chest);
    if (chestFromS < 0 || chestFromS >= (whole == null ? 1 : whole.seconds())) {
      throw new UsageException("--chest-from needs --chest FILE, and a time within that file.");
    }
    return whole == null ? null : whole.from(chestFromS);
  }

  private Scene scene(String script, long roomSeed) {
    if ((subcarriers != 166 && subcarriers != 52) || (seconds != null && seconds < 1)) {
      throw new UsageException("--subcarriers must be 166 or 52, and --seconds at least 1.");
    }
    try {
      return new Scene(
              roomSeed,
              script(script),
              bnrDb,
              packetsPerSecond,
              subcarriers == 166,
              OptionalDouble.empty())
          .withRealRadio(realRadio);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  private Script script(String given) {
    return switch (given) {
      case "breathing" -> Script.of(Episode.breathing(rateBpm, 120));
      case "empty" -> Script.of(Episode.of(Activity.EMPTY, 120));
      case "walking" -> Script.of(Episode.of(Activity.WALKING, 120));
      case "exercise" -> Script.of(new Episode(Activity.EXERCISE, 120, rateBpm, 0));
      case "pause" ->
          Script.of(
              Episode.breathing(rateBpm, 60),
              Episode.of(Activity.PAUSE, 30),
              Episode.breathing(rateBpm, 30));
      case "periodic" ->
          Script.of(new Episode(Activity.WAXING, 40, rateBpm, 0), Episode.of(Activity.PAUSE, 20));
      case "change" ->
          Script.of(Episode.breathing(rateBpm, 60), Episode.breathing(2 * rateBpm, 60));
      default -> Script.parse(given);
    };
  }

  private void write(Scene chosen, long lengthS, Writer out) throws IOException {
    var simulation = new Simulation(chosen);
    try (var stop = StopSignal.onStop(() -> stopped = true);
        var progress = new Progress(spec.commandLine().getErr())) {
      out.write(SimulatedPacket.HEADER + "\n");
      SimulatedPacket packet = simulation.next();
      for (; packet.offsetUs() / 1_000_000 < lengthS && !stopped; packet = simulation.next()) {
        out.write(packet.firmwareLine() + "\n");
        if (output != null) {
          progress.update(packet.offsetUs() / 1_000_000 + " of " + lengthS + " s simulated");
        }
      }
      out.flush();
    }
  }
}
