package io.wisense.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FollowerTest {
  @Test
  void readingStartsAgainAndEachNewFailureIsToldOnce() {
    List<String> warnings = new ArrayList<>();
    List<Feed> feeds = new ArrayList<>();
    var ward = new Ward(InstantSource.system(), Duration.ofSeconds(5), warnings::add);
    var follower = new Follower(ward, Duration.ZERO, e -> new IOException(e.getMessage()));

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

    assertThat(feeds).containsExactly(Feed.LOST, Feed.LOST, Feed.LOST);
    assertThat(warnings)
        .containsExactly(
            "The ward page has lost its data, and keeps trying. Broken.",
            "The ward page has lost its data, and keeps trying. No broker.");
  }
}
