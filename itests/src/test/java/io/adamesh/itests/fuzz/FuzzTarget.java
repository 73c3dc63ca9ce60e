package io.adamesh.itests.fuzz;

import java.util.List;

/**
 * One parser under the fuzzer. To add one, write a public class whose name ends in {@code Fuzz}, in
 * the parser's own package under this module's tests. One instance takes all inputs, and may keep
 * files in the working directory.
 */
public interface FuzzTarget {
  /**
   * Small inputs that the parser accepts, the same in each run. Their words make the dictionary.
   */
  List<byte[]> seeds() throws Exception;

  /**
   * Gives the parser an input, and checks what it made of it. Whatever is thrown is a finding.
   *
   * @return false if the parser refused it in the way that it declares
   */
  boolean accepts(byte[] input) throws Exception;

  /** Whether an input may name a file. One that names any outside the folder is passed over. */
  default boolean namesFiles() {
    return false;
  }
}
