package io.wisense.embedded;

import io.wisense.Internal;
import io.wisense.job.FlinkSettings;
import io.wisense.job.Topology;
import io.wisense.job.operators.CsiRecord;
import io.wisense.job.options.JobOptions;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.care.MinuteSummary;
import java.io.IOException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/** Runs the topology on batches from this process, with no broker. */
public final class Analysis {
  private Analysis() {}

  /** The input of an analysis. */
  public interface Batches {
    /** Hands over every batch, from one thread at a time. Waits while the job is busy. */
    void readInto(Consumer<CsiBatch> job) throws IOException;
  }

  /**
   * Returns when all input is processed.
   *
   * @param output gets each Respiration, Alert, Advisory and Rejected, one at a time, in order by
   *     device
   */
  public static void run(JobOptions options, Batches input, Consumer<SpecificRecord> output)
      throws IOException {
    runWithMinutes(
        options,
        input,
        record -> {
          if (!(record instanceof MinuteSummary)) {
            output.accept(record);
          }
        });
  }

  /** The same, with each MinuteSummary too. */
  @Internal
  public static void runWithMinutes(
      JobOptions options, Batches input, Consumer<SpecificRecord> output) throws IOException {
    Configuration settings = FlinkSettings.of(options);
    try (var folder = DataFolder.temporary();
        var source = new LocalHandoff<>(input);
        var sink = new LocalHandoff<>(output);
        var flink = new EmbeddedFlink(settings, folder.scratch())) {
      Future<JobGraph> graph =
          Steps.inBackground("define job", () -> graph(settings, options, source, sink));
      flink.start();
      flink.submit(Steps.await("the job cannot be defined", graph)).awaitEnd();
    }
  }

  private static JobGraph graph(
      Configuration settings,
      JobOptions options,
      LocalHandoff<Batches> source,
      LocalHandoff<Consumer<SpecificRecord>> sink) {
    var flink = new StreamExecutionEnvironment(settings);
    // One number sets off the reading. With no checkpoints, nothing minds that it takes long.
    DataStream<CsiRecord> input =
        flink
            .fromSequence(0, 0)
            .setParallelism(1)
            .uid("start")
            .flatMap(new Reading(source))
            .setParallelism(1)
            .uid("files");
    Topology.Outputs outputs = Topology.on(input, options, null);
    outputs.results().sinkTo(new Delivering<>(sink)).uid("results-sink");
    outputs.alerts().sinkTo(new Delivering<>(sink)).uid("alerts-sink");
    outputs.advisories().sinkTo(new Delivering<>(sink)).uid("advisories-sink");
    outputs.minutes().sinkTo(new Delivering<>(sink)).uid("minutes-sink");
    outputs.rejected().sinkTo(new Delivering<>(sink)).uid("rejected-sink");
    return flink.getStreamGraph().getJobGraph();
  }

  private record Reading(LocalHandoff<Batches> source) implements FlatMapFunction<Long, CsiRecord> {
    @Override
    public void flatMap(Long start, Collector<CsiRecord> out) throws IOException {
      source.get().readInto(batch -> out.collect(CsiRecord.of(batch)));
    }
  }

  private record Delivering<T extends SpecificRecord>(LocalHandoff<Consumer<SpecificRecord>> sink)
      implements Sink<T> {
    @Override
    public SinkWriter<T> createWriter(WriterInitContext context) {
      Consumer<SpecificRecord> output = sink.get();
      return new SinkWriter<>() {
        @Override
        public void write(T record, Context unused) {
          synchronized (output) {
            output.accept(record);
          }
        }

        @Override
        public void flush(boolean endOfInput) {}

        @Override
        public void close() {}
      };
    }
  }
}
