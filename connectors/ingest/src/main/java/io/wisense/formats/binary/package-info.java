/** Parses the firmwares' binary datagrams. */
@NullMarked
package io.wisense.formats.binary;

import org.jspecify.annotations.NullMarked;
