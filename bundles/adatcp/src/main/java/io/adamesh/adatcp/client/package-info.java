/** A small blocking ADATCP client, for tools and tests. */
@NullMarked
package io.adamesh.adatcp.client;

import org.jspecify.annotations.NullMarked;
