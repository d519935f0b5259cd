/** Parses the firmwares' lines of text, and those of recordings. */
@NullMarked
package io.wisense.formats.text;

import org.jspecify.annotations.NullMarked;
