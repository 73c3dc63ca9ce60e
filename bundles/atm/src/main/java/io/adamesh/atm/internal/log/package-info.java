/** What the manager must not forget, in a SQLite file. */
@NullMarked
package io.adamesh.atm.internal.log;

import org.jspecify.annotations.NullMarked;
