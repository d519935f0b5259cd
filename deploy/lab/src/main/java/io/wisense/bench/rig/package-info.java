/** What trials set up and measure with: folders, processes, a slow link, CPU time and sizes. */
@NullMarked
package io.wisense.bench.rig;

import org.jspecify.annotations.NullMarked;
