/** The Adabas commands, a class for each family. */
@NullMarked
package io.adamesh.database.internal.command;

import org.jspecify.annotations.NullMarked;
