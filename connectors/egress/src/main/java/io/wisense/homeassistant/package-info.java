/** Shows each bed in Home Assistant, over MQTT. */
@NullMarked
package io.wisense.homeassistant;

import org.jspecify.annotations.NullMarked;
