/** The configuration of a node: its statements, their typed parameters, and the checks on them. */
@NullMarked
package io.adamesh.deck;

import org.jspecify.annotations.NullMarked;
