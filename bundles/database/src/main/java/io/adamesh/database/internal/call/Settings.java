package io.adamesh.database.internal.call;

import io.adamesh.api.call.Architecture;
import io.adamesh.fields.Encoding;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a database is told by its statement and its node.
 *
 * @param architecture that of all its calls, or null if each client's byte order is served as it is
 * @param transactionLimit the longest that a user may hold records without ET or BT
 * @param idleLimit the longest that a user may go without a call
 */
public record Settings(
    int databaseId,
    Encoding encoding,
    @Nullable Architecture architecture,
    Duration transactionLimit,
    Duration idleLimit,
    int maxFrameBytes,
    boolean prepares) {}
