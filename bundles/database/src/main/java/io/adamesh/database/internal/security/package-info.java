/** Passwords, levels, criteria, cipher codes and owners, and ADASCR, which defines them. */
@NullMarked
package io.adamesh.database.internal.security;

import org.jspecify.annotations.NullMarked;
