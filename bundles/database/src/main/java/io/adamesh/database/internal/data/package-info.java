/** Files as users see them: committed data with every open transaction's changes merged in. */
@NullMarked
package io.adamesh.database.internal.data;

import org.jspecify.annotations.NullMarked;
