/** What every module shares. */
@NullMarked
package io.wisense;

import org.jspecify.annotations.NullMarked;
