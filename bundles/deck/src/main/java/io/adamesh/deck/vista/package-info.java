/** What Vista knows of a session. It lies here so that it outlives an update of Vista's bundle. */
@NullMarked
package io.adamesh.deck.vista;

import org.jspecify.annotations.NullMarked;
