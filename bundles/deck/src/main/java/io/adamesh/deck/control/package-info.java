/**
 * Which runtime controls hold for a session. The node needs that too, while the coordinator is
 * away.
 */
@NullMarked
package io.adamesh.deck.control;

import org.jspecify.annotations.NullMarked;
