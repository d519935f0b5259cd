/** Connections to servers other than Kafka that several parts need. */
@NullMarked
package io.wisense.net;

import org.jspecify.annotations.NullMarked;
