/** What the SAF kernel shares with the filters that ask it. */
@NullMarked
package io.adamesh.deck.saf;

import org.jspecify.annotations.NullMarked;
