package io.wisense.kafka;

import io.wisense.Internal;
import java.time.Duration;

/**
 * How to make the topics that are missing.
 *
 * @param partitions of the CSI and result topics
 * @param replicas copies of each partition, or 0 for as many as there are brokers, up to three
 */
@Internal
public record TopicPlan(int partitions, Duration csiRetention, int replicas) {}
