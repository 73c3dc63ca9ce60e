/** The frames of ADATCP, the protocol that Adabas clients and servers speak over TCP. */
@NullMarked
package io.adamesh.adatcp;

import org.jspecify.annotations.NullMarked;
