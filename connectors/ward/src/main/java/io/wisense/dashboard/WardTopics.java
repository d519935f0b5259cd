package io.wisense.dashboard;

import io.wisense.consumers.OutputReader;
import io.wisense.consumers.Start;
import io.wisense.consumers.Starts;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.Topics;
import io.wisense.wardview.WardView;
import java.io.IOException;
import java.util.ArrayList;

/** The topics behind the ward page. It can do without all but the results and the alerts. */
final class WardTopics {
  private WardTopics() {}

  /** Empties the ward, and opens a reader that fills it again. */
  static TopicReader open(KafkaConnection kafka, WardState ward) throws IOException {
    Topics topics = kafka.topics();
    var routes =
        new ArrayList<>(
            OutputReader.routes(
                topics, new Starts(Start.RECENT, Start.BEGINNING, Start.SKIP), ward));
    var extras =
        new ArrayList<>(
            OutputReader.routes(
                topics, new Starts(Start.SKIP, Start.SKIP, Start.SKIP, Start.BEGINNING), ward));
    var view = new WardView();
    extras.addAll(view.staffRoutes(topics));
    extras.add(
        TopicRoute.of(topics.heartbeats(), Heartbeat.class, Start.RECENT, ward.limits()::add));
    extras.add(view.register().settingsRoute(topics));
    extras.forEach(route -> routes.add(route.ifReadable()));
    var reader = new TopicReader(kafka, null, routes, ward::warning);
    ward.reload(view);
    return reader;
  }
}
