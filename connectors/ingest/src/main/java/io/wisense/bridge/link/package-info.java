/** Chooses which transmitter, channel and layout of a device to follow. */
@NullMarked
package io.wisense.bridge.link;

import org.jspecify.annotations.NullMarked;
