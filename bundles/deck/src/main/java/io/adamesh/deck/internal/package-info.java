/** The syntax of statements, with no knowledge of what they mean. */
@NullMarked
package io.adamesh.deck.internal;

import org.jspecify.annotations.NullMarked;
