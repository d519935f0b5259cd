package io.wisense.schemas;

import io.wisense.Internal;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.message.SchemaStore;

/** A store that also knows schemas by their ids in a registry. */
@Internal
public interface SchemaIds extends SchemaStore {
  /** Throws with the reason if the schema cannot be had. */
  Schema findById(int id) throws IOException;
}
