package io.wisense.dashboard;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.javalin.config.JavalinConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import io.wisense.dashboard.access.AccessGuard;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The routes under /api/, which the page asks once a second and posts its actions to.
 *
 * @param history null where none is kept
 */
record WardApi(
    AccessGuard guard,
    WardState ward,
    StaffActions actions,
    @Nullable HistoryViews history,
    EvidenceView evidence,
    FacilityZone zone) {
  /** More than a shift's worth for a large ward. The command report has them all. */
  private static final int LOG_ENTRIES = 500;

  private static final ObjectMapper JSON =
      new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

  /** The ward, and what the one who asks can do with it. */
  private record Answer(
      long nowMs,
      FeedState feed,
      List<DeviceTile> devices,
      List<String> unassigned,
      @Nullable String user,
      boolean hasStaff,
      boolean hasHistory,
      String timeZone) {}

  private interface Query {
    Object answer(Context request, @Nullable String user) throws IOException;
  }

  void addTo(JavalinConfig config) {
    config.routes.before(guard::checkRequest);
    config.routes.get(
        "/api/ward",
        data(
            (request, user) -> {
              WardState.View view = ward.view();
              return new Answer(
                  view.nowMs(),
                  view.feed(),
                  view.devices(),
                  view.unassigned(),
                  user == null ? null : UserText.printable(user),
                  guard.hasStaff(),
                  history != null,
                  zone.get().normalized().getId().replaceFirst("^Z$", "UTC"));
            }));
    config.routes.get(
        "/api/device",
        data(
            (request, user) ->
                ward.detail(name(request))
                    .orElseThrow(() -> new NotFoundResponse("No such device."))));
    config.routes.get(
        "/api/night",
        data(
            (request, user) ->
                stored().night(name(request), request.queryParam("stay"), night(request))));
    config.routes.get(
        "/api/month",
        data(
            (request, user) ->
                stored().month(name(request), request.queryParam("stay"), night(request))));
    config.routes.get("/api/handover", data((request, user) -> stored().handover(night(request))));
    config.routes.get(
        "/api/log",
        data(
            (request, user) ->
                ward.ward().log(request.queryParam("name"), LOG_ENTRIES).stream()
                    .map(LogEntry::of)
                    .toList()));
    config.routes.get(
        "/api/evidence",
        data(
            (request, user) ->
                Map.of(
                    "html",
                    evidence
                        .html(
                            name(request),
                            requireNonNullElse(request.queryParam("alert"), ""),
                            zone.get())
                        .orElseThrow(() -> new NotFoundResponse("This bed has no such alert.")))));
    config.routes.post("/api/actions", this::act);
  }

  private Handler data(Query query) {
    return request -> {
      String user = guard.checkViewer(request);
      try {
        request
            .contentType("application/json")
            .result(JSON.writeValueAsBytes(query.answer(request, user)));
      } catch (IOException e) {
        throw new ServiceUnavailableResponse("The history cannot be read. " + e.getMessage());
      }
    };
  }

  private void act(Context request) {
    String user = guard.checkActor(request);
    try {
      StaffActions.Request asked =
          JSON.readValue(request.bodyAsBytes(), StaffActions.Request.class);
      if (asked == null) {
        throw new BadRequestResponse("That is not an action.");
      }
      actions.carryOut(user, asked);
      request.status(204);
    } catch (JsonProcessingException e) {
      throw new BadRequestResponse("That is not an action.");
    } catch (StaffActions.ChangedException e) {
      throw new ConflictResponse(UserText.printable("Not done: " + e.getMessage() + "."));
    } catch (IllegalArgumentException e) {
      throw new BadRequestResponse(UserText.printable("Not done: " + e.getMessage() + "."));
    } catch (IOException e) {
      ward.warning(UserText.printable("An action on the ward page failed. " + e.getMessage()));
      throw new ServiceUnavailableResponse("Not done: Kafka did not take it. Try again.");
    }
  }

  private HistoryViews stored() {
    if (history == null) {
      throw new ServiceUnavailableResponse(
          "No history is kept. Start with 'run --data', or give the dashboard --db.");
    }
    return history;
  }

  private static String name(Context request) {
    return requireNonNullElse(request.queryParam("name"), "");
  }

  private static @Nullable LocalDate night(Context request) {
    String date = request.queryParam("night");
    try {
      return date == null ? null : LocalDate.parse(date.replaceFirst("^[+-]", ""));
    } catch (DateTimeParseException e) {
      throw new BadRequestResponse("A night is a date like 2026-12-21.");
    }
  }
}
