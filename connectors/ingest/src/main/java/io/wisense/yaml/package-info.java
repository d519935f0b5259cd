/** Reads YAML files so that every error can name its line. */
@NullMarked
package io.wisense.yaml;

import org.jspecify.annotations.NullMarked;
