package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.batches.SeriesReduction;
import io.wisense.cli.process.UsageException;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that read only files. */
@Internal
public final class CaptureOptions {
  @Parameters(
      paramLabel = "[NAME=]FILE",
      arity = "1..*",
      description = "A capture, or - for standard input. NAME names its device.")
  private List<String> files = new ArrayList<>();

  @Mixin private ReadingOptions reading = new ReadingOptions();

  /** For a command that can also do without files. */
  public static final class FilesAreOptional implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      CommandLine.Model.PositionalParamSpec files = command.positionalParameters().get(0);
      return command
          .remove(files)
          .addPositional(files.toBuilder().arity("0..*").required(false).build());
    }
  }

  public boolean isEmpty() {
    return files.isEmpty();
  }

  /** The files, each a device of its own. */
  public List<SourceSpec> specs(Consumer<String> notes) {
    return specs(SeriesReduction.NONE, notes);
  }

  /** The same, with their batches passed through a reduction. */
  public List<SourceSpec> specs(SeriesReduction reduction, Consumer<String> notes) {
    try {
      List<SourceSpec> specs = parse(SourceOptions.DEFAULTS.with(reduction), notes);
      SourceSpec.checkDistinct(specs);
      return specs;
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  /** How a file is read unless it has options of its own. */
  public SourceOptions defaults(SeriesReduction reduction) {
    return reading.addedTo(SourceOptions.DEFAULTS.with(reduction));
  }

  /** The files, for a command that does not mind two of one name. */
  public List<SourceSpec> specsOfAnyName(Consumer<String> notes) {
    return parse(SourceOptions.DEFAULTS, notes);
  }

  private List<SourceSpec> parse(SourceOptions defaults, Consumer<String> notes) {
    try {
      SourceOptions options = reading.addedTo(defaults);
      return TruthFileFilter.captures(files, notes).stream()
          .map(file -> onlyFile(SourceSpec.parse(file, options)))
          .toList();
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  private static SourceSpec onlyFile(SourceSpec spec) {
    if (!spec.isFile()) {
      throw new UsageException(
          spec.label()
              + " is a live source, and this command reads files. Use 'wisense run', with --record to make one.");
    }
    return spec;
  }
}
