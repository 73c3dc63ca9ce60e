/** Creating files, and filling them from CSV and JSON Lines. */
@NullMarked
package io.adamesh.database.internal.load;

import org.jspecify.annotations.NullMarked;
