package io.adamesh.ues.internal.buffers;

/** The plans for the buffers of one file, as one kind of client writes them. */
public interface Plans {
  RecordPlan record(byte[] formatBuffer, RecordPlan.Purpose purpose);

  SearchPlan search(byte[] searchBuffer);
}
