package io.wisense.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.JobID;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.clusterframework.ApplicationStatus;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;

/** A job on an {@link EmbeddedFlink}. */
public final class EmbeddedJob {
  private final MiniCluster cluster;
  private final JobID id;
  private final CompletableFuture<JobResult> result;

  EmbeddedJob(MiniCluster cluster, JobID id) {
    this.cluster = cluster;
    this.id = id;
    result = cluster.requestJobResult(id);
  }

  /** Waits for the end of a job whose input ends, and throws if it failed. */
  public void awaitEnd() throws IOException {
    JobResult ended = Steps.await("the job was lost", result);
    if (ended.getApplicationStatus() == ApplicationStatus.FAILED) {
      throw Steps.explain("the job failed", ended.getSerializedThrowable().orElseThrow());
    }
  }

  /** Throws if the job has ended, for whatever reason. */
  public void requireRunning() throws IOException {
    if (result.isDone()) {
      awaitEnd();
      throw new IOException("the job was stopped from outside");
    }
  }

  /** Takes a checkpoint now. Returns false if the job cannot, as while it starts. */
  public boolean checkpoint() {
    return cluster.triggerCheckpoint(id).handle((path, failure) -> failure == null).join();
  }

  /** Stops the job once all that it has read is written out, and returns the savepoint. */
  public Path stopWithSavepoint(Path folder) throws IOException {
    String target = flinkPath(folder);
    String savepoint =
        Steps.await(
            "the job's state was not saved",
            cluster.stopWithSavepoint(id, target, false, SavepointFormatType.CANONICAL));
    return folder.resolve(savepoint.substring(savepoint.lastIndexOf('/') + 1));
  }

  /** Flink takes the characters of a path as they are, so a URI's escapes would mislead it. */
  static String flinkPath(Path local) {
    return "file://" + local.toAbsolutePath();
  }

  /** Stops the job at once. */
  public void cancel() throws IOException {
    if (!result.isDone()) {
      Steps.await("the job did not stop", cluster.cancelJob(id).thenCompose(ack -> result));
    }
  }
}
