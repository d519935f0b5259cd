package io.wisense.stack;

import static io.wisense.stack.Site.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.testing.FreePorts;
import io.wisense.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A JobManager and a TaskManager in processes of their own, driven by Flink's command line. They
 * have only what Flink's distribution has: no wisense, Kafka, Avro or Jenetics.
 */
final class StandaloneCluster implements AutoCloseable {
  private static final Pattern FLINK_DISTRIBUTION =
      Pattern.compile(
          "flink-(?!avro|connector-kafka).*|(commons-(cli|collections|compress|io|lang3|math3|text)"
              + "|kryo|minlog|objenesis|reflectasm|javassist|jsr305|snakeyaml-engine|snappy|lz4"
              + "|async-profiler|slf4j|log4j)-.*");
  private static final String CONFIG =
      """
      rest.address: 127.0.0.1
      rest.bind-address: 127.0.0.1
      jobmanager.bind-host: 127.0.0.1
      jobmanager.rpc.address: 127.0.0.1
      taskmanager.bind-host: 127.0.0.1
      taskmanager.host: 127.0.0.1
      rest.port: %d
      jobmanager.rpc.port: %d
      execution.checkpointing.dir: file://%s/checkpoints
      execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
      state.changelog.enabled: true
      heartbeat.interval: 500ms
      restart-strategy.type: fixed-delay
      restart-strategy.fixed-delay.attempts: 1000
      taskmanager.numberOfTaskSlots: 4
      taskmanager.cpu.cores: 2
      taskmanager.memory.task.heap.size: 512m
      taskmanager.memory.task.off-heap.size: 64m
      taskmanager.memory.framework.heap.size: 128m
      taskmanager.memory.framework.off-heap.size: 128m
      taskmanager.memory.network.min: 64m
      taskmanager.memory.network.max: 64m
      taskmanager.memory.managed.size: 0m
      taskmanager.memory.jvm-metaspace.size: 256m
      taskmanager.memory.jvm-overhead.min: 192m
      taskmanager.memory.jvm-overhead.max: 192m
      """;

  private final Path folder;
  private final Path ownJar;
  private final String classPath;
  private final int restPort = FreePorts.next();
  private final List<Program> started = new ArrayList<>();
  private Program jobManager;
  private Program taskManager;

  StandaloneCluster(Path folder, Distribution distribution) throws IOException {
    this.folder = folder;
    ownJar = distribution.clusterJar();
    try (Stream<Path> jars = Files.list(distribution.home().resolve("lib"))) {
      classPath =
          jars.filter(file -> FLINK_DISTRIBUTION.matcher("" + file.getFileName()).matches())
              .map(Path::toString)
              .collect(Collectors.joining(File.pathSeparator));
    }
    Files.writeString(
        folder.resolve("config.yaml"), CONFIG.formatted(restPort, FreePorts.next(), folder));
    startJobManager();
    startTaskManager();
  }

  void startJobManager() throws IOException {
    jobManager = java("runtime.entrypoint.StandaloneSessionClusterEntrypoint", "--configDir", ".");
  }

  void killJobManager() {
    jobManager.close();
  }

  /** Finds it with the line that the docs give. */
  String lastCheckpoint(String job) throws IOException, InterruptedException {
    String recipe =
        find(Files.readString(Prerequisites.root().resolve("docs/operations.md")), "\n(last=.*)\n");
    String script = recipe.replace("/var/lib/wisense", ".").replace("JOB_ID", job) + "; echo $last";
    String path = new Program(folder, Map.of(), List.of("sh", "-c", script)).ends(0).out().strip();
    return folder.resolve(path).normalize().toString();
  }

  void startTaskManager() throws IOException {
    taskManager = java("runtime.taskexecutor.TaskManagerRunner", "--configDir", ".");
  }

  void killTaskManager() {
    taskManager.close();
  }

  /** Runs {@code flink run} with the site's options in a file, and returns the job's id. */
  String run(Site site, String... flinkOptions) throws IOException, InterruptedException {
    return run(ownJar, site.settings(), flinkOptions);
  }

  String run(Path jar, Map<String, String> options, String... flinkOptions)
      throws IOException, InterruptedException {
    patiently().ignoreExceptions().until(() -> rest("/overview").has("slots-total"));
    Path config = writeProperties(folder, options);
    List<String> arguments = new ArrayList<>(List.of("run", "-d"));
    arguments.addAll(List.of(jar.toString(), "--config", config.toString()));
    // Compose's recipe has this option among the job's own arguments.
    boolean forTheJob = flinkOptions.length > 0 && flinkOptions[0].startsWith("--fromSavepoint");
    arguments.addAll(forTheJob ? arguments.size() : 2, List.of(flinkOptions));
    return find(flink(arguments.toArray(String[]::new)), "submitted with JobID (\\w+)");
  }

  /** Runs {@code flink stop}, and returns the savepoint. */
  String stop(String job) throws IOException, InterruptedException {
    awaitCheckpoint(job);
    return find(flink("stop", "--savepointPath", "file://" + folder, job), "Path: (\\S+)");
  }

  void cancel(String job) throws IOException, InterruptedException {
    var address = URI.create("http://127.0.0.1:" + restPort + "/jobs/" + job);
    var request = HttpRequest.newBuilder(address).method("PATCH", BodyPublishers.noBody());
    HttpClient.newHttpClient().send(request.build(), BodyHandlers.discarding());
  }

  /** Waits for a checkpoint that starts after this call. */
  void awaitCheckpoint(String job) throws IOException, InterruptedException {
    int before = checkpoints(job, "completed");
    patiently().until(() -> checkpoints(job, "completed") >= before + 2);
  }

  int checkpoints(String job, String count) throws IOException, InterruptedException {
    return rest("/jobs/" + job + "/checkpoints").path("counts").path(count).asInt();
  }

  JsonNode rest(String path) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(SharedStack.get(restPort, path));
  }

  /** All that every process has printed, at level INFO. */
  String logs() throws IOException {
    var logs = new StringBuilder();
    for (Program program : started) {
      logs.append(program.out()).append(program.err());
    }
    return logs.toString();
  }

  @Override
  public void close() {
    started.forEach(Program::close);
  }

  static Path writeProperties(Path folder, Map<String, String> values) throws IOException {
    return Files.write(
        Files.createTempFile(folder, "options-", ".properties"),
        values.entrySet().stream().map(Object::toString).toList());
  }

  private String flink(String... arguments) throws IOException, InterruptedException {
    return java("client.cli.CliFrontend", arguments).ends(0).out();
  }

  private static String find(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1);
  }

  private Program java(String mainClass, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx768m",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + folder,
                "-Dlog4j2.level=INFO",
                "-cp",
                classPath,
                "org.apache.flink." + mainClass));
    command.addAll(1, Program.QUICK_START);
    command.addAll(List.of(arguments));
    var program = new Program(folder, Map.of("FLINK_CONF_DIR", folder.toString()), command);
    started.add(program);
    return program;
  }
}
