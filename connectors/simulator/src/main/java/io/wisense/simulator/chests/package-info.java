/**
 * Breathing as people really do it: recorded waveforms, and a generated one that is as irregular.
 */
@NullMarked
package io.wisense.simulator.chests;

import org.jspecify.annotations.NullMarked;
