package io.wisense.formats.columns;

import io.wisense.formats.Layout;
import java.util.List;

/** A line's fields, and the whole buffer that those of {@code run} hold. */
record Row(List<Field> fields, FieldRun run, short[] values, Layout layout) {}
