package io.adamesh.database.internal.data;

import io.adamesh.fields.value.FieldRecord;
import org.jspecify.annotations.Nullable;

/** What a call makes of one record. Null stands for no record. */
record Change(DataFile file, long isn, @Nullable FieldRecord old, @Nullable FieldRecord next) {}
