/** Where bytes come from: files, standard input, serial ports, UDP and MQTT. */
@NullMarked
package io.wisense.sources;

import org.jspecify.annotations.NullMarked;
