package io.wisense.stack;

import static io.wisense.stack.Input.breathing;
import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.CommandRun;
import io.wisense.HomeBroker;
import io.wisense.Receiver;
import io.wisense.RunningExport;
import io.wisense.RunningHistory;
import io.wisense.RunningNotifier;
import io.wisense.dashboard.Dashboard;
import io.wisense.dashboard.DashboardSettings;
import io.wisense.embedded.EmbeddedKafka;
import io.wisense.fhir.FhirExport;
import io.wisense.fhir.FhirServer;
import io.wisense.fhir.ObservationSettings;
import io.wisense.homeassistant.MqttExport;
import io.wisense.homeassistant.MqttLogin;
import io.wisense.homeassistant.MqttSettings;
import io.wisense.job.KafkaJob;
import io.wisense.job.options.JobOptions;
import io.wisense.kafka.KafkaConnection;
import io.wisense.notices.UnheardDevice;
import io.wisense.notify.Audience;
import io.wisense.notify.EscalationSettings;
import io.wisense.notify.Notifier;
import io.wisense.notify.WatchdogSettings;
import io.wisense.notify.Webhook;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Topics;
import io.wisense.schemas.care.MuteName;
import io.wisense.staff.BedRegister;
import io.wisense.staff.StaffDesk;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A broker with a policy on topics, on which each user has exactly the rights in the docs. */
@ExtendWith(SharedStack.Resolver.class)
@Order(5)
class ManagedKafkaTest {
  private static final List<String> USERS =
      List.of(
          "admin",
          "job",
          "bridge",
          "notify",
          "watch",
          "learn",
          "thresholds",
          "history",
          "dashboard",
          "admit",
          "earlier",
          "export",
          "incident");
  private static final Pattern RULE =
      Pattern.compile(
          "\\| (.+) \\| (Read|Write|Create) \\| (Topics?|Groups?|Transactional ids) (.+) \\|");
  private static final Pattern NAME = Pattern.compile("`([^`]+)`");

  @TempDir private Path folder;
  private EmbeddedKafka broker;

  /** Forbids segment.ms, as some hosted Kafkas do. Kafka makes it by name. */
  public static final class Policy implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata request) {
      if (request.configs().containsKey("segment.ms")) {
        throw new PolicyViolationException("segment.ms may not be set");
      }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  @Test
  void everyCommandWorksWithTheDocumentedRightsAlone(SharedStack stack) throws Exception {
    try (var running = startBroker();
        var receiver = new Receiver()) {
      KafkaJob.prepare(new JobOptions(jobOptions("job")));
      List<String> log = new CopyOnWriteArrayList<>();
      var webhook = new Webhook(receiver.url(), "secret", Duration.ofMinutes(1));
      receiver.answerToKey = key -> key.endsWith("CLEARED") ? 422 : 204;
      try (var seen = new Site("wisense", jobOptions("admin"), Map.of());
          var notify =
              new RunningNotifier(
                  new Notifier(
                      connection("notify"),
                      webhook,
                      new WatchdogSettings(
                          Duration.ofSeconds(WatchdogSettings.DEFAULT_DOWN_AFTER_S), null),
                      new EscalationSettings(webhook, Duration.ofHours(1)),
                      Audience.ALL,
                      log::add),
                  "wisense-notify")) {
        var options = new JobOptions(jobOptions("job"));
        Path savepoint;
        try (var job = stack.start(options, SavepointRestoreSettings.none())) {
          succeed("bridge", "bridge", Captures.write(folder.resolve("bed.csv"), breathing(15), 5));
          seen.send(List.of(UnheardDevice.batch("spare", Input.ORIGIN, Instant.now())));
          seen.send("wisense.csi", "junk", new byte[1]);
          patiently().until(() -> seen.results().size() == 5 && receiver.requests.size() == 1);
          savepoint = job.stopWithSavepoint(folder);
        }
        try (var job = stack.start(options, SavepointRestoreSettings.forPath("" + savepoint))) {
          assertThat(succeed("thresholds", "thresholds", "set", "bed", "--chest-still=20").err())
              .isEmpty();
          succeed("thresholds", "retire", "spare");
          patiently().until(() -> seen.rejected().size() == 2 && !seen.heartbeats().isEmpty());
          var learning =
              CompletableFuture.supplyAsync(() -> run("learn", "learn", "--forget", "room"));
          var live = Input.live("room", breathing(15), 600).iterator();
          patiently()
              .until(
                  () -> {
                    seen.send(List.of(live.next()));
                    return learning.isDone();
                  });
          assertThat(learning.get().err()).contains("forgets its machines");
          // Only a heartbeat that says how far the job has watched is committed, and the job
          // writes none until some seconds after its start.
          awaitCommit("notify-escalation-heartbeats");
          job.flush();
        }
        readingWorks(seen.alerts().get(0));
        assertThat(log)
            .noneMatch(line -> line.matches(".*(cannot|NOT WORKING|Could not|Let this user).*"));
        careWorks();
        exportsAndEscalationWork();
      }
    }
  }

  /** The user "earlier" has the job's rights but that to read the stays, as in release 0.2.0. */
  @Test
  void aJobThatMayNotReadTheStaysSaysSoAndRunsOn(SharedStack stack) throws Exception {
    try (var running = startBroker()) {
      var options = new JobOptions(jobOptions("earlier"));
      List<String> warnings = new ArrayList<>();

      KafkaJob.prepare(options, warnings::add);

      assertThat(warnings)
          .anyMatch(line -> line.contains("cannot read wisense.stays, and runs on"));
      try (var seen = new Site("wisense", jobOptions("admin"), Map.of());
          var job = stack.start(options, SavepointRestoreSettings.none())) {
        seen.send(Input.live("bed", breathing(15), 5));
        assertThat(seen.awaitResults(5)).hasSize(5);
        patiently()
            .until(
                () -> seen.heartbeats().stream().anyMatch(beat -> beat.getWatchedUntil() != null));
        job.flush();
      }
    }
  }

  private void readingWorks(Alert alert) {
    assertThat(succeed("watch", "watch", "--no-follow").out()).contains("WARMING_UP");
    assertThat(succeed("watch", "watch", "--no-follow", "--alerts").out()).contains("RETIRED");
    assertThat(succeed("watch", "watch", "--no-follow", "--rejected").out())
        .contains("WEBHOOK_REFUSED");
    assertThat(run("bridge", "watch", "--no-follow").err()).contains("Grant this user access");
    assertThat(
            run("incident", "incident", alert.getId(), "-o", folder.resolve("incident").toString())
                .err())
        .contains("signal")
        .doesNotContain("access");
  }

  /** A missing right would end an export, or keep a group from committing. */
  private void exportsAndEscalationWork() throws Exception {
    List<String> log = new CopyOnWriteArrayList<>();
    try (var receiver = new Receiver();
        var home = new HomeBroker(folder)) {
      var server = new FhirServer(receiver.url(), () -> null, Duration.ofMinutes(1));
      var fhir =
          new FhirExport(connection("export"), server, new ObservationSettings(1, 1), log::add);
      var mqtt =
          new MqttExport(
              connection("export"),
              MqttLogin.of(home.url(), "wisense", HomeBroker.PASSWORD, null),
              new MqttSettings("homeassistant", Duration.ofSeconds(5), Duration.ofSeconds(5)),
              log::add);
      try (var first = new RunningExport(() -> fhir.run("wisense-fhir", false), fhir::stop);
          var second = new RunningExport(() -> mqtt.run("wisense-mqtt"), mqtt::stop)) {
        patiently().until(() -> log.toString().contains("Publishing to"));
        for (String group : List.of("fhir", "mqtt", "notify-escalation")) {
          awaitCommit(group);
        }
      }
    }
  }

  private void awaitCommit(String group) throws Exception {
    try (var admin = connection("admin").admin()) {
      patiently()
          .alias("a commit of " + group)
          .until(
              () ->
                  !admin
                      .listConsumerGroupOffsets("wisense-" + group)
                      .partitionsToOffsetAndMetadata()
                      .get()
                      .isEmpty());
    }
  }

  private void careWorks() throws Exception {
    assertThat(succeed("admit", "admit", "bed", "Resident").err()).isEmpty();
    succeed("admit", "move", "bed", "other");
    succeed("admit", "move", "other", "bed");
    succeed("admit", "assign", "bed", "--ward=East");
    succeed("admit", "acknowledge", "bed", "--bed-empty");
    List<String> warnings = new CopyOnWriteArrayList<>();
    var page =
        new DashboardSettings(InetAddress.getLoopbackAddress(), 0, null, Duration.ofSeconds(5));
    BedRegister beds = BedRegister.read(connection("dashboard"), warnings::add);
    String db = folder.resolve("history.db").toString();
    try (var dashboard = Dashboard.start(connection("dashboard"), page, warnings::add);
        var desk = new StaffDesk(connection("dashboard"), () -> beds, any -> true, action -> {});
        var history = new RunningHistory(connection("history"), db)) {
      patiently()
          .until(
              () ->
                  SharedStack.get(dashboard.address().getPort(), "/api/ward").contains("Resident"));
      desk.limits().mute("nurse", "bed", MuteName.RATE_LOW, Duration.ofMinutes(1));
      desk.stays().discharge("nurse", "bed", null);
      patiently()
          .until(
              () -> CommandRun.of("report", "--db", db, "--actions").out().contains("DISCHARGE"));
      assertThat(history.minutes()).isPositive();
      assertThat(history.log).isEmpty();
      assertThat(warnings).isEmpty();
    }
  }

  private EmbeddedKafka startBroker() throws Exception {
    String users =
        USERS.stream()
            .map(user -> " user_%s=\"%<s\"".formatted(user))
            .collect(Collectors.joining());
    broker =
        new EmbeddedKafka(
            folder.resolve("kafka"),
            0,
            Map.of(
                "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.client.plain.sasl.jaas.config", login("admin") + users + ";",
                "authorizer.class.name", StandardAuthorizer.class.getName(),
                "super.users", "User:admin;User:ANONYMOUS",
                "auto.create.topics.enable", "false",
                "create.topic.policy.class.name", Policy.class.getName()));
    broker.start();
    List<AclBinding> rights = documentedRights();
    try (var admin = connection("admin").admin()) {
      admin.createAcls(rights).all().get();
      patiently()
          .until(() -> admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(rights));
    }
    return broker;
  }

  private static List<AclBinding> documentedRights() throws IOException {
    List<AclBinding> rights = new ArrayList<>();
    Matcher rule = RULE.matcher(Files.readString(Prerequisites.root().resolve("docs/kafka.md")));
    while (rule.find()) {
      String user = rule.group(1).toLowerCase(Locale.ROOT).replaceFirst("^(the |`)(\\w+).*", "$2");
      Function<String, AccessControlEntry> entry =
          who ->
              new AccessControlEntry(
                  "User:" + who,
                  "*",
                  AclOperation.fromString(rule.group(2)),
                  AclPermissionType.ALLOW);
      ResourceType type =
          ResourceType.fromString(rule.group(3).replace(' ', '_').replaceFirst("s$", ""));
      for (MatchResult found : NAME.matcher(rule.group(4)).results().toList()) {
        String name = found.group(1);
        PatternType match = name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL;
        var resource = new ResourcePattern(type, name.replace("*", ""), match);
        rights.add(new AclBinding(resource, entry.apply(user)));
        if (user.equals("job") && !name.equals("wisense.stays")) {
          rights.add(new AclBinding(resource, entry.apply("earlier")));
        }
      }
    }
    return rights;
  }

  private static String login(String user) {
    return "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"%<s\""
        .formatted(user);
  }

  private KafkaConnection connection(String user) {
    return new KafkaConnection(
        broker.servers(),
        Topics.DEFAULT,
        Map.of(
            "security.protocol", "SASL_PLAINTEXT",
            "sasl.mechanism", "PLAIN",
            "sasl.jaas.config", login(user) + ";"));
  }

  private Map<String, String> jobOptions(String user) {
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "delivery", "exactly-once", "checkpoint.interval", "1s", "topic.partitions", "2"));
    options.put("kafka.bootstrap.servers", broker.servers());
    connection(user).clientProperties().forEach((key, value) -> options.put("kafka." + key, value));
    return options;
  }

  private CommandRun succeed(String user, String... arguments) {
    CommandRun run = run(user, arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private CommandRun run(String user, String... arguments) {
    Stream<String> access =
        Stream.concat(
            Stream.of("--kafka=" + broker.servers()),
            connection(user).clientProperties().entrySet().stream().map(entry -> "-X" + entry));
    return CommandRun.of(Stream.concat(Stream.of(arguments), access).toArray(String[]::new));
  }
}
