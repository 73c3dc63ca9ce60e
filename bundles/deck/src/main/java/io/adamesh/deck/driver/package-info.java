/** What the DRIVER and LINK statements mean for any line driver on TCP. */
@NullMarked
package io.adamesh.deck.driver;

import org.jspecify.annotations.NullMarked;
