/** The paper's channel model with an ESP32's impairments: captures whose truth is known. */
@NullMarked
package io.wisense.simulator;

import org.jspecify.annotations.NullMarked;
