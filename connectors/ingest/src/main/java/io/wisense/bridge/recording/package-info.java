/** Keeps what live sources send in files, for replay. */
@NullMarked
package io.wisense.bridge.recording;

import org.jspecify.annotations.NullMarked;
