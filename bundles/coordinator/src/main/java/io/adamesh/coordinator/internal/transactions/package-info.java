/**
 * Keeps a session's databases in one transaction, also while the transaction manager's bundle is
 * away.
 */
@NullMarked
package io.adamesh.coordinator.internal.transactions;

import org.jspecify.annotations.NullMarked;
