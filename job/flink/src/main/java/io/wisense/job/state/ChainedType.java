package io.wisense.job.state;

import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * The type of values that pass between chained operators by reference. It fails loudly if a change
 * to the topology would send one, such as a whole window, over the network.
 */
public final class ChainedType<T> extends TypeInformation<T> {
  private static final long serialVersionUID = 1;

  @Override
  public TypeSerializer<T> createSerializer(SerializerConfig config) {
    return new ByReference<>();
  }

  @Override
  @SuppressWarnings("unchecked") // Nothing ever looks inside these values.
  public Class<T> getTypeClass() {
    return (Class<T>) Object.class;
  }

  @Override
  public boolean isBasicType() {
    return false;
  }

  @Override
  public boolean isTupleType() {
    return false;
  }

  @Override
  public boolean isKeyType() {
    return false;
  }

  @Override
  public int getArity() {
    return 1;
  }

  @Override
  public int getTotalFields() {
    return 1;
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof ChainedType<?>;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ChainedType<?>;
  }

  @Override
  public int hashCode() {
    return 1;
  }

  @Override
  public String toString() {
    return "chained value";
  }

  private static final class ByReference<T> extends TypeSerializerSingleton<T> {
    private static final long serialVersionUID = 1;

    @Override
    public boolean isImmutableType() {
      return true;
    }

    @Override
    public int getLength() {
      return -1;
    }

    @Override
    public T copy(T value) {
      return value;
    }

    @Override
    public T copy(T value, T reuse) {
      return value;
    }

    @Override
    public void copy(DataInputView in, DataOutputView out) {
      throw unchained();
    }

    @Override
    public T createInstance() {
      throw unchained();
    }

    @Override
    public void serialize(T value, DataOutputView out) {
      throw unchained();
    }

    @Override
    public T deserialize(DataInputView in) {
      throw unchained();
    }

    @Override
    public T deserialize(T reuse, DataInputView in) {
      throw unchained();
    }

    @Override
    public TypeSerializerSnapshot<T> snapshotConfiguration() {
      throw unchained();
    }

    private static IllegalStateException unchained() {
      return new IllegalStateException("the signal stages must run in one operator chain");
    }
  }
}
