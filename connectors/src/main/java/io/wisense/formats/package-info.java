/** Turns the text lines and binary frames of ESP32 firmwares into packets. */
@NullMarked
package io.wisense.formats;

import org.jspecify.annotations.NullMarked;
