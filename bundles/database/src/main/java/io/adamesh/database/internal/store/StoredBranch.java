package io.adamesh.database.internal.store;

import io.adamesh.api.transactions.ResourceManager;

/**
 * A prepared transaction as the store has it.
 *
 * @param changes its write set, as {@link WriteSetCodec} writes it; empty once it has been forced
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StoredBranch(
    String transaction, ResourceManager.State state, long preparedMicros, byte[] changes) {}
