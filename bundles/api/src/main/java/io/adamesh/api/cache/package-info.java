/** What a cache at a client's node needs in order never to be stale. */
@NullMarked
package io.adamesh.api.cache;

import org.jspecify.annotations.NullMarked;
