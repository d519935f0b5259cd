package io.wisense.notify.styles;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import com.github.mustachejava.MustacheException;
import com.github.mustachejava.util.HtmlEscaper;
import io.wisense.Internal;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.staff.BedRegister;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * The form of a post, from a Mustache template: lines of headers, an empty line, and the body.
 * Values are escaped to suit the template's Content-Type.
 */
@Internal
public final class Style {
  /**
   * What chat services read as markup, a mention or a link. An underscore within a word is none.
   */
  private static final Pattern MARKUP =
      Pattern.compile(
          "[<>\\[\\]*`~@\\\\|#]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])|:(?=//)|&(?=#?\\w+;)");

  /** From an ASCII sign to its full-width form, which looks alike and means nothing. */
  private static final int TO_FULL_WIDTH = 0xfee0;

  /** A request without its URL. */
  @Internal
  public record Post(Map<String, String> headers, String body) {}

  private final Map<String, Mustache> headers = new LinkedHashMap<>();
  private final Mustache body;
  private final UnaryOperator<String> asText;
  private final MessageSettings settings;

  /** Throws an {@link IllegalArgumentException} that says what is wrong with the template. */
  public Style(String template, MessageSettings settings) {
    this.settings = settings;
    String[] parts = template.strip().replaceAll("\\r\\n?", "\n").split("\n[ \t]*\n", 2);
    Map<String, String> lines = HeaderLines.parse(parts[0]);
    String type = lines.getOrDefault("Content-Type", "").toLowerCase(Locale.ROOT);
    if (parts.length < 2 || type.isEmpty()) {
      throw new IllegalArgumentException(
          "a template needs a Content-Type line, then an empty line, and then the body");
    }
    lines.forEach(
        (name, value) -> headers.put(name, compile(value, text -> text.replace('\n', ' '))));
    body = compile(parts[1], escaping(type));
    asText = type.startsWith("text/plain") ? UnaryOperator.identity() : Style::withoutMarkup;
    check(type);
  }

  /** One of the styles that come with wisense: ntfy, slack or teams. */
  public static Style builtIn(String name, MessageSettings settings) throws IOException {
    try (InputStream in = requireNonNull(Style.class.getResourceAsStream(name + ".mustache"))) {
      return new Style(new String(in.readAllBytes(), UTF_8), settings);
    }
  }

  public boolean namesOccupants() {
    return settings.withOccupant();
  }

  /**
   * One post for an alert, or for several of one kind. A header that comes out empty is left out.
   */
  public Post render(List<Alert> alerts, boolean escalated, BedRegister beds) {
    Map<String, Object> fields = new Message(alerts, escalated, beds, settings, asText).fields();
    Map<String, String> rendered = new LinkedHashMap<>();
    headers.forEach(
        (name, value) ->
            rendered.put(
                name, inAscii(value.execute(new StringWriter(), fields).toString().strip())));
    rendered.values().removeIf(String::isEmpty);
    return new Post(rendered, body.execute(new StringWriter(), fields).toString());
  }

  /** A mistake must show at the start, and not at the first alert. */
  private void check(String type) {
    try {
      String sample =
          render(Alerts.drill("bed", Instant.now()).subList(0, 1), false, new BedRegister()).body();
      if (type.contains("json")) {
        new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(sample);
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "the template does not give JSON: " + e.getOriginalMessage(), e);
    }
  }

  private static Mustache compile(String template, UnaryOperator<String> escaping) {
    if (template.matches("(?s).*\\{\\{\\s*[{&>=<].*")) {
      throw new IllegalArgumentException(
          "a template may hold only {{field}}, {{#field}} and {{^field}}, so that names stay text");
    }
    Pattern.compile("\\{\\{\\s*[#^/]?\\s*([^!}\\s][^}]*?)\\s*}}")
        .matcher(template)
        .results()
        .map(tag -> tag.group(1))
        .filter(name -> !Message.FIELDS.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new IllegalArgumentException(
                  "a message has no field '%s'. It has %s"
                      .formatted(name, String.join(", ", Message.FIELDS)));
            });
    var factory =
        new DefaultMustacheFactory() {
          @Override
          public void encode(String value, Writer writer) {
            ((StringWriter) writer).write(escaping.apply(value));
          }
        };
    try {
      return factory.compile(new StringReader(template), "template");
    } catch (MustacheException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static UnaryOperator<String> escaping(String type) {
    if (type.contains("json")) {
      return text -> new String(JsonStringEncoder.getInstance().quoteAsString(text));
    } else if (type.contains("x-www-form-urlencoded")) {
      return text -> URLEncoder.encode(text, UTF_8);
    } else if (type.contains("xml") || type.contains("html")) {
      return text -> {
        var escaped = new StringWriter();
        HtmlEscaper.escape(text, escaped);
        return escaped.toString();
      };
    }
    return UnaryOperator.identity();
  }

  private static String withoutMarkup(String name) {
    return MARKUP
        .matcher(name)
        .replaceAll(sign -> Character.toString(sign.group().charAt(0) + TO_FULL_WIDTH));
  }

  /**
   * As RFC 2047 has it. Text that already looks so is wrapped too, or the server would decode it.
   */
  private static String inAscii(String value) {
    return value.matches("[ -~]*") && !value.contains("=?")
        ? value
        : "=?UTF-8?B?" + Base64.getEncoder().encodeToString(value.getBytes(UTF_8)) + "?=";
  }
}
