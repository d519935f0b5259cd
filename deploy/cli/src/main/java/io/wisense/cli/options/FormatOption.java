package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.printing.Format;
import io.wisense.printing.Printers;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The {@code --format} option of every command that prints data. */
@Internal
public final class FormatOption {
  @Option(
      names = "--format",
      paramLabel = "table|jsonl|csv",
      converter = FormatName.class,
      description = "How to print (default: table).")
  private Format format = Format.TABLE;

  public Format format() {
    return format;
  }

  public Printers printers(CommandLine command) {
    return new Printers(format, command.getOut(), command.getErr());
  }

  static final class FormatName implements ITypeConverter<Format> {
    @Override
    public Format convert(String name) {
      return Arrays.stream(Format.values())
          .filter(format -> format.name().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(() -> new TypeConversionException("choose table, jsonl or csv"));
    }
  }
}
