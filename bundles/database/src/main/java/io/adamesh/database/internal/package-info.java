/** Makes a target of each embedded database in the deck. */
@NullMarked
package io.adamesh.database.internal;

import org.jspecify.annotations.NullMarked;
