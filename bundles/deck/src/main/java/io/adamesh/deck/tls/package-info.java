/** The certificates and the key in the folder {@code ssl}: reading, checking and making them. */
@NullMarked
package io.adamesh.deck.tls;

import org.jspecify.annotations.NullMarked;
