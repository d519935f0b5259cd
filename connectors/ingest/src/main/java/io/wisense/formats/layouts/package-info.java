/** Where each chip keeps its subcarriers in the driver's buffer. */
@NullMarked
package io.wisense.formats.layouts;

import org.jspecify.annotations.NullMarked;
