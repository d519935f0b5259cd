/** The ward page: follows the output topics, and serves what they show. */
@NullMarked
package io.wisense.dashboard;

import org.jspecify.annotations.NullMarked;
