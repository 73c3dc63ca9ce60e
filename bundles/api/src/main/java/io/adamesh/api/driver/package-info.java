/** What a line driver needs to bring clients and other nodes to this one. */
@NullMarked
package io.adamesh.api.driver;

import org.jspecify.annotations.NullMarked;
