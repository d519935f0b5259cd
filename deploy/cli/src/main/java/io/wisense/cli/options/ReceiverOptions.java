package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.simulator.Neighbour;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Viewpoint;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code simulate} that say how many receivers see the scene, and how. */
@Internal
public final class ReceiverOptions {
  private static final int MAX_RECEIVERS = 32;

  @Option(
      names = "--receivers",
      paramLabel = "N",
      description =
          "Write the scene as N receivers see it, to NAME-1.csv and so on for an --output of NAME.csv (default: 1).")
  private int receivers = 1;

  @Option(
      names = "--bnr-spread",
      paramLabel = "DB",
      description =
          "Each receiver sees the chest up to this much below --bnr, drawn again at each turn (default: 0).")
  private double spreadDb;

  @Option(
      names = "--neighbour",
      paramLabel = "SCENE",
      description =
          "Add a second bed with this scene and as many receivers, in files named NAME-neighbour.")
  private @Nullable String neighbour;

  @Option(
      names = "--neighbour-db",
      paramLabel = "DB",
      description = "How much weaker each receiver sees the other bed than its own (default: 4).")
  private double neighbourDb = 4;

  /** The second bed's scene as the user gave it, if there is one. */
  public @Nullable String neighbour() {
    return neighbour;
  }

  /** True if the scene takes more than one file. */
  public boolean areSeveral() {
    return receivers != 1 || neighbour != null;
  }

  /** What each receiver of a bed sees, by what its file's name ends in. */
  public Map<String, Scene> views(Scene own, @Nullable Scene next) {
    if (receivers < 1 || receivers > MAX_RECEIVERS || !(Math.abs(neighbourDb) <= 100)) {
      throw new UsageException(
          "--receivers must be 1 to " + MAX_RECEIVERS + ", and --neighbour-db -100 to 100.");
    }
    Map<String, Scene> views = new LinkedHashMap<>();
    try {
      for (int i = 0; i < receivers; i++) {
        var viewpoint = new Viewpoint(i, spreadDb);
        Scene view = own.seenFrom(viewpoint);
        views.put(
            receivers == 1 ? "" : "-" + (i + 1),
            next == null ? view : view.with(new Neighbour(next.seenFrom(viewpoint), neighbourDb)));
      }
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
    return views;
  }
}
