package io.adamesh.database.internal;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Two users of a database with the four people of {@link Rig#RECORDS}. */
abstract class PeopleFixture {
  @TempDir Path folder;
  Rig rig;
  Client anna;
  Client ben;

  @BeforeEach
  void openDatabase() {
    open("");
  }

  @AfterEach
  void closeDatabase() {
    rig.close();
  }

  void restart(String fileParameters) {
    rig.close();
    open(fileParameters);
  }

  private void open(String fileParameters) {
    rig = Rig.people(folder, fileParameters);
    anna = rig.client();
    ben = rig.client();
  }
}
