package io.adamesh.database.internal.load;

import io.adamesh.api.exits.HyperdescriptorExit;
import io.adamesh.database.internal.data.Exits;
import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Hyper;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds what {@link FileSetup} would refuse, and writes nothing. */
public final class Rehearsal implements FileSetup.Progress {
  /** For the ISNs and unique values of one file. Those that come later are not remembered. */
  private static final long MEMORY_BYTES = 64 << 20;

  private static final int ENTRY_OVERHEAD_BYTES = 140;

  private final long mostRecords;
  private final Map<Object, Long> owners = new HashMap<>();
  private long bytes;

  private Rehearsal(long mostRecords) {
    this.mostRecords = mostRecords;
  }

  /**
   * The first fault of the statements, or else the first of each load file that would be read.
   *
   * @param mostRecords how far to read each
   */
  public static List<SetupException> faultsOf(
      List<FileSpec> specs, List<StoredFile> stored, Encoding encoding, long mostRecords) {
    Map<Integer, Wanted> wanted;
    try {
      wanted = new WantedFiles(specs, new Exits()).accept(stored);
    } catch (SetupException e) {
      return List.of(e);
    }
    List<SetupException> faults = new ArrayList<>();
    for (Wanted file : wanted.values()) {
      Path load = file.spec().load();
      try {
        if (load != null && file.stored() == null) {
          new Rehearsal(mostRecords).read(file, load, encoding);
        }
      } catch (SetupException e) {
        faults.add(e);
      }
    }
    return faults;
  }

  private void read(Wanted file, Path load, Encoding encoding) {
    Exits exits = new Exits();
    for (Definition descriptor : file.fdt().descriptors()) {
      if (descriptor instanceof Hyper hyper) {
        exits.addExit(new SilentExit(hyper.exit()));
      }
    }
    Loader loader = file.loaderOf(load, encoding, exits);
    try {
      loader.read(chunk -> chunk.forEach(entry -> compare(loader, entry)), this);
    } catch (Enough reached) {
      // No fault so far, and the rest was not asked for.
    }
  }

  private void compare(Loader loader, Loader.Entry entry) {
    long isn = entry.record().key();
    if (claim(isn, Long.BYTES, isn) != null) {
      throw loader.repeatedIsn(entry);
    }
    for (FileIndex.UniqueKey unique : entry.keys().unique()) {
      ByteBuffer value = unique.contested();
      Long other = claim(value, value.capacity(), isn);
      if (other != null && other != isn) {
        throw loader.fault(entry.line(), IndexBuilder.taken(unique, other).getMessage());
      }
    }
  }

  /** Returns the ISN that had it before. */
  private @Nullable Long claim(Object value, int length, long isn) {
    bytes += length + ENTRY_OVERHEAD_BYTES;
    return bytes > MEMORY_BYTES ? owners.get(value) : owners.putIfAbsent(value, isn);
  }

  @Override
  public void working(int file, long records) {
    if (records >= mostRecords) {
      throw new Enough();
    }
  }

  @Override
  public void done(String what) {}

  /** The real exits are bundles of a running node. */
  private record SilentExit(int number) implements HyperdescriptorExit {
    @Override
    public List<Value> values(int file, String descriptor, Map<String, List<Value>> parents) {
      return List.of();
    }
  }

  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
