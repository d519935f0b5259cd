package io.wisense.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TopicFollowerTest {
  @Test
  void readingStartsAgainAndEachNewFailureIsToldOnce() {
    List<String> warnings = new ArrayList<>();
    List<FeedState> feeds = new ArrayList<>();
    var ward = new WardState(InstantSource.system(), Duration.ofSeconds(5), warnings::add);
    var follower = new TopicFollower(ward, Duration.ZERO, e -> new IOException(e.getMessage()));

    follower.follow(
        () -> {
          throw new IllegalStateException("Broken.");
        },
        () -> {
          feeds.add(ward.view().feed());
          if (feeds.size() < 3) {
            throw new IOException("No broker.");
          }
          follower.stop();
        });

    assertThat(feeds).containsExactly(FeedState.LOST, FeedState.LOST, FeedState.LOST);
    assertThat(warnings)
        .containsExactly(
            "The ward page has lost its data, and keeps trying. Broken.",
            "The ward page has lost its data, and keeps trying. No broker.");
  }
}
