/** Offers the pages to Hawtio. */
@NullMarked
package io.adamesh.web.internal;

import org.jspecify.annotations.NullMarked;
