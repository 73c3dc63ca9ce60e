/** What operators do with a database: load, unload, back up, restore, look, and stop a user. */
@NullMarked
package io.adamesh.database.internal.utility;

import org.jspecify.annotations.NullMarked;
