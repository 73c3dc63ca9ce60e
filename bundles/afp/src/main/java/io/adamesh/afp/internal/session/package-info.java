/** Serves one session's calls. Everything here runs on that session's loop. */
@NullMarked
package io.adamesh.afp.internal.session;

import org.jspecify.annotations.NullMarked;
