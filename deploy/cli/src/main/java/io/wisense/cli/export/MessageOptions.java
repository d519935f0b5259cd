package io.wisense.cli.export;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.delivery.HttpEndpoint;
import io.wisense.notify.Audience;
import io.wisense.notify.styles.HeaderLines;
import io.wisense.notify.styles.MessageSettings;
import io.wisense.notify.styles.Style;
import io.wisense.schemas.Priority;
import io.wisense.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code notify} that say who hears of what, and in which form. */
@Internal
public final class MessageOptions {
  /** The forms that come with wisense. */
  enum Form {
    JSON,
    NTFY,
    SLACK,
    TEAMS
  }

  @Option(
      names = "--style",
      paramLabel = "json|ntfy|slack|teams",
      description =
          "The form of each post. Default: json, which is for programs and needs a secret.")
  private @Nullable Form form;

  @Option(
      names = "--template",
      paramLabel = "FILE",
      description = "A form of your own, in place of --style.")
  private @Nullable Path template;

  @Option(
      names = "--page-url",
      paramLabel = "URL",
      description = "The ward page as phones reach it, for a link in each message.")
  private @Nullable String pageUrl;

  @Option(names = "--with-occupant", description = "Put the occupant's label into messages.")
  private boolean withOccupant;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description =
          "For the times in messages, if no facility file gives one. Default: this machine's.")
  private ZoneId zone = ZoneId.systemDefault();

  @Option(
      names = "--ward",
      paramLabel = "NAME",
      description = "Post only the alerts of this ward; repeatable.")
  private Set<String> wards = new HashSet<>();

  @Option(
      names = "--min-priority",
      paramLabel = "LOW|MEDIUM|HIGH",
      description = "Post only alerts of this priority or above. Default: LOW.")
  private Priority minPriority = Priority.LOW;

  public Audience audience() {
    return new Audience(wards, minPriority);
  }

  /** Null for the alert's own JSON. */
  public @Nullable Style style(Consumer<String> notes) throws IOException {
    if (form != null && template != null) {
      throw new UsageException("give either --style or --template");
    }
    if (template == null && (form == null || form == Form.JSON)) {
      if (pageUrl != null || withOccupant) {
        throw new UsageException("--page-url and --with-occupant need a --style other than json");
      }
      return null;
    }
    if (pageUrl == null) {
      notes.accept("Messages will have no link to the ward page. --page-url gives them one.");
    }
    try {
      var settings =
          new MessageSettings(
              pageUrl == null ? null : HttpEndpoint.parse(pageUrl, "ward page"),
              zone,
              withOccupant);
      return template == null
          ? Style.builtIn(String.valueOf(form).toLowerCase(Locale.ROOT), settings)
          : parse(template, text -> new Style(text, settings));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  /** The headers in a file, or none. */
  public static Map<String, String> headersIn(@Nullable Path file) {
    return file == null
        ? Map.of()
        : parse(
            file,
            text -> {
              Map<String, String> headers = HeaderLines.parse(text);
              if (headers.isEmpty()
                  || !headers.values().stream().allMatch(value -> value.matches("[ -~]+"))) {
                throw new IllegalArgumentException("it must hold headers, in plain ASCII");
              }
              return headers;
            });
  }

  private static <T> T parse(Path file, Function<String, T> parser) {
    String text = TextFile.read(file);
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }
}
