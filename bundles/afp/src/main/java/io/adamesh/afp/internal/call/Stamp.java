package io.adamesh.afp.internal.call;

import io.adamesh.api.call.Call;

/**
 * When and how a reply was read.
 *
 * @param term that of the file's lease when the call was sent
 */
public record Stamp(long term, long version, long sentNanos, int marks) {
  static final Stamp NONE = new Stamp(-1, 0, 0, 0);

  public boolean isChecked() {
    return (marks & Call.MARK_CHECKED) != 0;
  }

  public boolean isConverted() {
    return (marks & Call.MARK_CONVERTED) != 0;
  }
}
