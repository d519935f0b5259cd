/** Connections to boards that are reached over TCP. */
@NullMarked
package io.wisense.streams;

import org.jspecify.annotations.NullMarked;
