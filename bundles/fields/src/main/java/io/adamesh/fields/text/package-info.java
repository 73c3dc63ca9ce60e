/** Text as people save and type it: its encoding, its card images and its slips. */
@NullMarked
package io.adamesh.fields.text;

import org.jspecify.annotations.NullMarked;
