/** The one view of the ward that every screen, export and command takes from the topics. */
@NullMarked
package io.wisense.wardview;

import org.jspecify.annotations.NullMarked;
