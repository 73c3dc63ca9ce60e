package io.adamesh.deck.saf;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.adamesh.api.security.Access;
import org.jspecify.annotations.Nullable;

/** Puts to a filter each question that a call raises, and stops at the first refusal. */
public interface FileChecks {
  /** Why the session may not have this access to a file of the call's target, or null. */
  @Nullable Failure whyNot(Call call, int file, Access access);

  /**
   * Why a call may not pass, or null.
   *
   * @param ofFile what it needs of its file
   * @param etData whether ET data is protected
   */
  default @Nullable Failure whyNot(Call call, Access ofFile, boolean etData) {
    Message request = call.request();
    if (ofFile != Access.NONE) {
      long file = request.get(Acbx.FILE_NUMBER);
      return file <= Demands.LAST_FILE
          ? whyNot(call, (int) file, ofFile)
          : new Failure(Response.ACCESS_REFUSED, 0, "no rule can name file " + file);
    }
    Access ofEtData = etData ? Demands.ofEtData(request) : Access.NONE;
    Failure refusal = ofEtData == Access.NONE ? null : whyNot(call, 0, ofEtData);
    if (request.command() == CommandCode.OP) {
      for (int file : Demands.exclusiveFiles(request)) {
        refusal =
            refusal != null
                ? refusal
                : whyNot(call, file, file == 0 ? Access.CONTROL : Access.UPDATE);
      }
    }
    return refusal;
  }
}
