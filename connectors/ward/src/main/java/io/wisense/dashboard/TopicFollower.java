package io.wisense.dashboard;

import io.wisense.schemas.UserText;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Keeps the ward fed: whenever reading fails, it says so and starts again. */
final class TopicFollower {
  /** Reads into the ward until the follower is stopped. */
  interface Reading {
    void run() throws IOException;
  }

  private final WardState ward;
  private final Duration pause;
  private final Function<RuntimeException, IOException> explain;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private String lastWarning = "";

  TopicFollower(WardState ward, Duration pause, Function<RuntimeException, IOException> explain) {
    this.ward = ward;
    this.pause = pause;
    this.explain = explain;
  }

  /** Returns once stopped. */
  void follow(Reading first, Reading again) {
    attempt(first);
    try {
      while (!stopping.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
        attempt(again);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Reading works, so the next failure is news even if it has been seen before. */
  void caughtUp() {
    lastWarning = "";
  }

  boolean isStopped() {
    return stopping.getCount() == 0;
  }

  void stop() {
    stopping.countDown();
  }

  private void attempt(Reading reading) {
    try {
      reading.run();
    } catch (IOException e) {
      fail(e);
    } catch (RuntimeException e) {
      fail(explain.apply(e));
    }
  }

  private void fail(IOException cause) {
    ward.setFeed(FeedState.LOST);
    String warning = "The ward page has lost its data, and keeps trying. " + cause.getMessage();
    if (!isStopped() && !warning.equals(lastWarning)) {
      ward.warning(UserText.printable(warning));
    }
    lastWarning = warning;
  }
}
