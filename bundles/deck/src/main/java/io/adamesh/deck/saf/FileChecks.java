package io.adamesh.deck.saf;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.adamesh.api.security.Access;
import java.util.List;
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
      if (file > Demands.LAST_FILE) {
        return new Failure(Response.ACCESS_REFUSED, 0, "no rule can name file " + file);
      }
      // The call's own file comes last, since its decision is the one that supplies a password.
      Failure refusal =
          request.letter(Acbx.COMMAND, 0) == 'S'
              ? whyNotAll(call, Demands.coupledFiles(request), Access.READ)
              : null;
      return refusal != null ? refusal : whyNot(call, (int) file, ofFile);
    }
    Access ofEtData = etData ? Demands.ofEtData(request) : Access.NONE;
    Failure refusal = ofEtData == Access.NONE ? null : whyNot(call, 0, ofEtData);
    return refusal == null && request.command() == CommandCode.OP
        ? whyNotAll(call, Demands.exclusiveFiles(request), Access.UPDATE)
        : refusal;
  }

  /** File 0 stands for the whole database here, and so needs more. */
  private @Nullable Failure whyNotAll(Call call, List<Integer> files, Access access) {
    for (int file : files) {
      Failure refusal = whyNot(call, file, file == 0 ? Access.CONTROL : access);
      if (refusal != null) {
        return refusal;
      }
    }
    return null;
  }
}
