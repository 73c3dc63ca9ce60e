/** What Hawtio needs in order to obey Karaf's roles. */
@NullMarked
package io.adamesh.hawtio.internal;

import org.jspecify.annotations.NullMarked;
