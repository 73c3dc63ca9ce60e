package io.adamesh.itests.manual;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Compiles the manual's Java blocks, each as the body of a method. */
final class Snippets {
  private static final String API = "glob:bundles/{api,fields}/src/main/java/**/package-info.java";
  private static final String FRAME =
      """
      %s
      import java.nio.*; import java.time.*; import java.util.*; import java.util.concurrent.atomic.*;
      import org.osgi.service.component.annotations.*;
      class %s { void run(Node node) throws Exception {
      %s
      } }
      """;

  private Snippets() {}

  /** The compiler's complaints, in files that are named for the blocks. */
  static String faultsOf(List<Block> blocks, Path folder) throws IOException {
    String imports =
        Project.files(API).stream()
            .map(file -> file.getParent().toString().replaceFirst(".*/src/main/java/", ""))
            .filter(path -> !path.contains("internal"))
            .map(path -> "import " + path.replace('/', '.') + ".*;")
            .collect(joining(" "));
    List<Path> files = new ArrayList<>();
    for (Block block : blocks) {
      String name = block.place().replaceAll("\\W", "_");
      // A local class has no access modifier.
      String body = block.text().replaceAll("(?m)^public ", "");
      files.add(
          Files.writeString(folder.resolve(name + ".java"), FRAME.formatted(imports, name, body)));
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var complaints = new StringWriter();
    try (var manager = compiler.getStandardFileManager(null, null, null)) {
      var options =
          List.of(
              "-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path"));
      var sources = manager.getJavaFileObjectsFromPaths(files);
      return compiler.getTask(complaints, manager, null, options, null, sources).call()
          ? ""
          : complaints.toString();
    }
  }
}
