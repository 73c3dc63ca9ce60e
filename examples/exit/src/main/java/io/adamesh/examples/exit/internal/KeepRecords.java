package io.adamesh.examples.exit.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Stage;
import io.adamesh.api.operator.Registry;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Before a call, as UEXITB would, it refuses to delete the records of one file. After a call, as
 * UEXITA would, it counts the response.
 */
@Component(immediate = true, configurationPid = "io.adamesh.examples.exit")
public final class KeepRecords implements Filter {
  private static final Failure KEPT =
      new Failure(
          /* response= */ 19, /* subcode= */ 0, "the example exit keeps this file's records");

  private final int keptDatabase;
  private final int keptFile;
  private final Tally tally = new Tally();
  private final Registration published;

  /** What {@code etc/io.adamesh.examples.exit.cfg} may say. */
  public @interface Settings {
    /** The database that has the file. */
    int database() default 12;

    /** The file whose records are kept. */
    int file() default 11;
  }

  /** Shows the counts to operators. The node finds the filter as a service. */
  @Activate
  public KeepRecords(Settings settings, @Reference Registry registry) {
    keptDatabase = settings.database();
    keptFile = settings.file();
    published = registry.publish(tally.managedObject());
  }

  @Deactivate
  void deactivate() {
    published.close();
  }

  @Override
  public String title() {
    return "Keep records";
  }

  @Override
  public Stage stage() {
    return Stage.EXIT;
  }

  @Override
  public void onCall(Call call) {
    Message request = call.request();
    if (request.command() == CommandCode.E1
        && keeps(call.target(), request.get(Acbx.FILE_NUMBER))) {
      tally.countRefusal();
      call.fail(KEPT);
    } else {
      call.proceed();
    }
  }

  @Override
  public void onReply(Call call) {
    tally.countResponse(call.reply().response());
    call.proceed();
  }

  @Override
  public Forecast explain(int target, int file) {
    return Forecast.takes(
        keeps(target, file)
            ? "refuses E1 with response 19, and counts the responses to other calls"
            : "counts the response");
  }

  private boolean keeps(int target, long file) {
    return target == keptDatabase && file == keptFile;
  }
}
