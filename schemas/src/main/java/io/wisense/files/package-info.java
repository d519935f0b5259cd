/** What the folders that wisense keeps have in common. */
@NullMarked
package io.wisense.files;

import org.jspecify.annotations.NullMarked;
