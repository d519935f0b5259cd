/** Reports as HTML, for the ward page and for printing. The library escapes all text. */
@NullMarked
package io.wisense.reports;

import org.jspecify.annotations.NullMarked;
