package io.adamesh.itests.manual;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The project's own files, without what a build has made. */
final class Project {
  static final Path ROOT = Path.of(System.getProperty("adamesh.root")).toAbsolutePath().normalize();

  private static final Set<String> MADE = Set.of("target", "node_modules", ".git");

  private Project() {}

  /** The files whose path from the root fits a pattern, in order. */
  static List<Path> files(String syntaxAndPattern) throws IOException {
    PathMatcher wanted = ROOT.getFileSystem().getPathMatcher(syntaxAndPattern);
    List<Path> found = new ArrayList<>();
    Files.walkFileTree(
        ROOT,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            boolean isMade = !folder.equals(ROOT) && MADE.contains(folder.getFileName().toString());
            return isMade ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (wanted.matches(ROOT.relativize(file))) {
              found.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return found.stream().sorted().toList();
  }
}
