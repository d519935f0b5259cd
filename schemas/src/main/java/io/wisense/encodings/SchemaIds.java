package io.wisense.encodings;

import io.wisense.Internal;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.message.SchemaStore;

/** A store that also knows schemas by their ids in a registry. */
@Internal
public interface SchemaIds extends SchemaStore {
  /**
   * The schema with that id, for a reader of the wanted one. Throws with the reason if it cannot be
   * had.
   */
  Schema findById(int id, Schema wanted) throws IOException;
}
