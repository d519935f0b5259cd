package io.wisense.encodings;

import io.wisense.Internal;

/** The forms of a Kafka value. The history stores their numbers, so a new one goes last. */
@Internal
public enum Encoding {
  /** Avro, after C3 01 and its schema's fingerprint. */
  SINGLE_OBJECT,
  JSON,
  /** Avro, after a zero byte and its schema's id in a registry: the Confluent wire format. */
  REGISTRY;

  /** Tells them apart by the first byte. */
  public static Encoding of(byte[] value) {
    if (value.length > 0 && value[0] == (byte) 0xC3) {
      return SINGLE_OBJECT;
    }
    return value.length > 0 && value[0] == 0 ? REGISTRY : JSON;
  }
}
