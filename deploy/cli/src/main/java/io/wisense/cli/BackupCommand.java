package io.wisense.cli;

import io.wisense.embedded.FolderBackup;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "backup",
    description = {
      "Copy the folder of 'run --data', also while it runs.",
      "To restore, give the copy to 'run --data'."
    })
final class BackupCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      required = true,
      description = "The folder to copy.")
  private Path folder = Path.of("");

  @Parameters(paramLabel = "COPY", description = "A new or empty folder.")
  private Path copy = Path.of("");

  @Override
  public Integer call() throws IOException {
    FolderBackup.copy(folder, copy);
    spec.commandLine()
        .getErr()
        .println(
            UserText.printable(
                copy
                    + " holds all but the older raw signal. Keep it as safe as the original: it names residents."));
    return 0;
  }
}
