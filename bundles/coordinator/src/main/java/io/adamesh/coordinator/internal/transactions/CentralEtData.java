package io.adamesh.coordinator.internal.transactions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.adamesh.api.Node;
import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.transactions.Transactions;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * With TMETDATA=ATM, keeps all ET data in one database, whichever the client names. That database
 * joins the transaction like any other, so the data is as safe as the changes which it describes.
 */
public final class CentralEtData implements Filter {
  /** It is there while the session is open at the store for its ET data alone. */
  private static final Session.Key<Boolean> OPENED =
      new Session.Key<>("opened for ET data", Boolean.class);

  private static final int DONE_IN_PART = 2;
  private static final List<Acbx> OUTPUTS_OF_OPEN =
      List.of(
          Acbx.COMMAND_ID,
          Acbx.ISN_LOWER_LIMIT,
          Acbx.ISN_QUANTITY,
          Acbx.ADDITIONS_2_LEFT,
          Acbx.ADDITIONS_2_RIGHT);

  private final Node node;
  private final TransactionProxy.Host host;

  public CentralEtData(Node node, TransactionProxy.Host host) {
    this.node = node;
    this.host = host;
  }

  @Override
  public String title() {
    return "ET data";
  }

  @Override
  public Stage stage() {
    return Stage.TRANSACTION;
  }

  @Override
  public Forecast explain(int target, int file) {
    int store = store();
    return Forecast.takes("keeps ET data in database " + (store == 0 ? target : store));
  }

  @Override
  public void onCall(Call call) {
    CommandCode command = call.request().command();
    boolean concerned =
        switch (command) {
          case OP, CL, RE -> true;
          case ET, C3 -> call.request().option(2) == 'E';
          default -> false;
        };
    int store = concerned ? store() : 0;
    if (store == 0 || !host.controlOf(call.session()).uses(ControlParameters.TRANSACTIONS)) {
      call.proceed();
    } else if (call.target() == store) {
      if (command == CommandCode.OP) {
        call.session().put(OPENED, null);
      }
      call.proceed();
    } else {
      new Errand(call, store).run();
    }
  }

  private int store() {
    Statement parameters = host.parameters();
    return parameters.get(SyscoParameters.TMETDATA).equals("ATM")
        ? parameters.get(SyscoParameters.TMETDBID)
        : 0;
  }

  /** What is done for one call that names another database than the store. */
  private final class Errand {
    private final Call call;
    private final Session session;
    private final Message request;
    private final Errands errands;
    private final int store;

    /** The bytes of the user ID, empty if there is none, or null if a move or loss hides it. */
    private final @Nullable String userId;

    Errand(Call call, int store) {
      this.call = call;
      this.store = store;
      session = call.session();
      request = call.request();
      errands = new Errands(call, node.transactions());
      if (request.command() != CommandCode.OP) {
        userId = userIdAt(call.target());
      } else if (request.isBlank(Acbx.ADDITIONS_1, 0)) {
        userId = "";
      } else {
        userId = new String(request.bytes(Acbx.ADDITIONS_1), ISO_8859_1);
      }
    }

    void run() {
      CommandCode command = request.command();
      boolean withData = request.option(2) == 'E';
      if (command == CommandCode.RE && "IA".indexOf(request.option(1)) >= 0) {
        read();
      } else if ("".equals(userId)
          || (command.effect() == CommandCode.Effect.COMMITS && failsAnyway())) {
        // The data of a user without an ID lasts only as long as its session.
        call.proceed();
      } else if (command == CommandCode.CL && !withData) {
        close();
      } else if (command == CommandCode.C3) {
        call.fail(
            Problem.USER_ID_MISSING.because("with TMETDATA=ATM, only ET and CL store ET data"));
      } else if (command == CommandCode.OP) {
        // Even without option E, since after a move nothing else knows the ID.
        whenOpen(withData ? this::openAndRead : call::proceed);
      } else {
        whenOpen(command == CommandCode.RE ? this::read : this::commit);
      }
    }

    /**
     * The data must not say that a transaction is done which the named database knows to have
     * failed.
     */
    private boolean failsAnyway() {
      return Pending.hasFailed(session, call.target())
          || partAt(call.target()).anyMatch(part -> part.commitInDoubt() || part.loss() != null);
    }

    private void whenOpen(Runnable next) {
      String known = userIdAt(store);
      if (userId == null && "".equals(known)) {
        call.fail(
            Problem.USER_ID_MISSING.because("the session's user ID is unknown until its next OP"));
      } else if (userId == null || userId.equals(known)) {
        next.run();
      } else if (partAt(store).anyMatch(Transactions.Part::open)) {
        call.fail(
            Problem.TWO_USER_IDS.because(
                "database "
                    + store
                    + " keeps the ET data, and the session has a transaction there under another user ID"));
      } else {
        RequestBuilder open =
            errands
                .request(CommandCode.OP, store)
                .input('R', new byte[] {request.architecture().encode('.')});
        open.control().setBytes(Acbx.ADDITIONS_1, userId.getBytes(ISO_8859_1));
        send(
            store,
            open,
            unlessFailed(
                opened -> {
                  session.put(OPENED, true);
                  next.run();
                }));
      }
    }

    private void read() {
      call.send(store, copy(request.option(2)), this::passOn);
    }

    private void openAndRead() {
      int buffer = request.findBuffer('R', 0);
      send(
          store,
          errands
              .request(CommandCode.RE, store)
              .output('R', buffer < 0 ? 0 : request.bufferSize(buffer)),
          read -> {
            int response = read.reply().response();
            if (response != Response.OK && response != DONE_IN_PART) {
              refuse(read);
              return;
            }
            ByteBuffer data = ByteBuffer.wrap(read.reply().bufferBytes(0));
            call.send(
                call.target(),
                copy(' '),
                unlessFailed(opened -> answerOpen(opened.reply(), buffer, data, response)));
          });
    }

    private void answerOpen(Message opened, int buffer, ByteBuffer data, int response) {
      ReplyBuilder reply = new ReplyBuilder(request);
      for (Acbx field : OUTPUTS_OF_OPEN) {
        reply.control().setBytes(field, opened.bytes(field));
      }
      reply.control().set(Acbx.RESPONSE, response);
      if (buffer >= 0) {
        reply.buffer(buffer, data);
      }
      call.answer(reply.build(session.loop().allocator()));
    }

    /** The ET to the store ends the transaction everywhere. */
    private void commit() {
      send(
          store,
          errands
              .request(CommandCode.ET, store)
              .set(Acbx.OPTIONS, " E")
              .input('R', request.bufferBytes(request.findBuffer('R', 0))),
          done -> {
            Reply stored = Reply.of(done);
            if (stored.cancelled() || !stored.isOk()) {
              if (!stored.cancelled() && stored.response() == Response.BACKED_OUT) {
                Pending.take(session, call.target());
              }
              refuse(done);
              return;
            }
            int number =
                Pending.take(session, call.target()) instanceof Integer own
                    ? own
                    : stored.commandId();
            if (request.command() == CommandCode.ET) {
              answerCommitted(number);
            } else {
              // Whatever befalls the CL now, the client has to hear that its work is committed.
              call.send(
                  call.target(), copy(' '), closed -> leaveStore(() -> answerCommitted(number)));
            }
          });
    }

    private void close() {
      call.send(
          call.target(),
          copy(' '),
          unlessFailed(
              closed -> {
                ByteBuf reply =
                    closed.reply().frame().copy(0, closed.reply().frame().writerIndex());
                leaveStore(() -> call.answer(reply));
              }));
    }

    /**
     * Frees the user ID for another connection. A later call that needs the store opens it again.
     */
    private void leaveStore(Runnable next) {
      if (session.get(OPENED) == null || call.isCancelled()) {
        next.run();
      } else {
        session.put(OPENED, null);
        send(store, errands.request(CommandCode.CL, store), closed -> next.run());
      }
    }

    private void answerCommitted(int number) {
      ReplyBuilder reply = new ReplyBuilder(request);
      reply.control().set(Acbx.COMMAND_ID, number);
      call.answer(reply.build(session.loop().allocator()));
    }

    private ReplyListener unlessFailed(Consumer<Call> next) {
      return done -> {
        if (done.reply().response() == Response.OK && !call.isCancelled()) {
          next.accept(done);
        } else {
          refuse(done);
        }
      };
    }

    private void passOn(Call done) {
      if (done.failure() != null) {
        refuse(done);
      } else {
        call.answer(done.reply().frame().copy(0, done.reply().frame().writerIndex()));
      }
    }

    private void refuse(Call done) {
      Reply reply = Reply.of(done);
      call.fail(
          requireNonNullElse(
              reply.failure(),
              new Failure(reply.response(), reply.subcode(), reply + ", with TMETDBID=" + store)));
    }

    private void send(int target, RequestBuilder own, ReplyListener listener) {
      call.send(target, own.build(session.loop().allocator()), listener);
    }

    private Message copy(char secondOption) {
      Message copy =
          Message.request(request.architecture())
              .wrap(request.frame().copy(0, request.frame().writerIndex()), request.bufferCount());
      byte[] options = copy.bytes(Acbx.OPTIONS);
      options[1] = copy.architecture().encode(secondOption);
      copy.setBytes(Acbx.OPTIONS, options);
      return copy;
    }

    private Stream<Transactions.Part> partAt(int target) {
      return node.transactions().partsOf(session).stream().filter(part -> part.target() == target);
    }

    private @Nullable String userIdAt(int target) {
      Standing standing = node.standing(session, target);
      Standing.Opening opening = standing == null ? Standing.Opening.PLAIN : standing.opening();
      return opening == null ? null : opening.userId();
    }
  }
}
