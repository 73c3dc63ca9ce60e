/** The storage port on JDBC. */
@NullMarked
package io.adamesh.database.internal.store.jdbc;

import org.jspecify.annotations.NullMarked;
