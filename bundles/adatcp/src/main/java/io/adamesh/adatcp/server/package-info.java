/** The server's end of ADATCP, which the line drivers for clients share. */
@NullMarked
package io.adamesh.adatcp.server;

import org.jspecify.annotations.NullMarked;
