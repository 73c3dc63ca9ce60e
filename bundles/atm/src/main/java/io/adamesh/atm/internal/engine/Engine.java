package io.adamesh.atm.internal.engine;

import static java.util.Objects.requireNonNull;

import com.arjuna.ats.arjuna.common.CoordinatorEnvironmentBean;
import com.arjuna.ats.arjuna.common.CoreEnvironmentBean;
import com.arjuna.ats.arjuna.common.CoreEnvironmentBeanException;
import com.arjuna.ats.arjuna.common.RecoveryEnvironmentBean;
import com.arjuna.ats.arjuna.common.Uid;
import com.arjuna.ats.arjuna.common.arjPropertyManager;
import com.arjuna.ats.arjuna.common.recoveryPropertyManager;
import com.arjuna.ats.arjuna.coordinator.ActionStatus;
import com.arjuna.ats.arjuna.coordinator.TransactionReaper;
import com.arjuna.ats.arjuna.objectstore.StoreManager;
import com.arjuna.ats.arjuna.recovery.RecoverAtomicAction;
import com.arjuna.ats.arjuna.recovery.RecoveryManager;
import com.arjuna.ats.internal.arjuna.thread.ThreadActionData;
import com.arjuna.ats.internal.arjuna.utils.UuidProcessId;
import com.arjuna.ats.internal.jta.Implementations;
import com.arjuna.ats.internal.jta.transaction.arjunacore.TransactionManagerImple;
import io.adamesh.api.Registration;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Narayana, with no port. It is one for the class loader, and works on its caller's thread. */
public final class Engine {
  private static final ThreadLocal<@Nullable Work> WORK = new ThreadLocal<>();
  private static @Nullable TransactionManagerImple manager;

  private static int users;

  private Engine() {}

  /**
   * Narayana starts the two threads of its reaper at the first commit, though it has no time limits
   * to watch. They end with the last user, or they would keep this bundle's classes for good.
   */
  public static synchronized Registration use() {
    users++;
    return Engine::release;
  }

  private static synchronized void release() {
    if (--users == 0 && manager != null) {
      TransactionReaper.terminate(false);
    }
  }

  /**
   * Sets Narayana up, unless that is done. The thread's context class loader must be this bundle's.
   */
  public static synchronized TransactionManagerImple start() {
    if (manager == null) {
      configure();
      manager = new TransactionManagerImple();
    }
    return manager;
  }

  /** Runs both phases. The work knows afterwards how far they got. */
  public static void commit(Work work, List<Integer> targets) {
    TransactionManagerImple jta = start();
    WORK.set(work);
    try {
      jta.begin();
      for (int target : targets) {
        if (!jta.getTransaction().enlistResource(new Participant(target))) {
          jta.setRollbackOnly();
        }
      }
      jta.commit();
    } catch (RollbackException knownToTheWork) {
      return;
    } catch (NotSupportedException
        | SystemException
        | HeuristicMixedException
        | HeuristicRollbackException e) {
      throw new IllegalStateException("Narayana failed: " + e, e);
    } finally {
      ThreadActionData.purgeActions();
      WORK.remove();
    }
  }

  /** Repeats the second phase for the databases that have not confirmed it. */
  public static void replay(Work work, String engineId) {
    start();
    WORK.set(work);
    try {
      new RecoverAtomicAction(new Uid(engineId), ActionStatus.COMMITTED).replayPhase2();
    } finally {
      WORK.remove();
    }
  }

  static Work work() {
    return requireNonNull(WORK.get());
  }

  private static void configure() {
    CoreEnvironmentBean core = arjPropertyManager.getCoreEnvironmentBean();
    core.setProcessImplementation(new UuidProcessId());
    try {
      core.setNodeIdentifier("adamesh");
    } catch (CoreEnvironmentBeanException e) {
      throw new IllegalStateException(e);
    }
    CoordinatorEnvironmentBean coordinator = arjPropertyManager.getCoordinatorEnvironmentBean();
    coordinator.setTransactionStatusManagerEnable(false);
    // TMGTT ends a transaction before its commit, and each step of that has a limit of its own.
    coordinator.setDefaultTimeout(0);
    // Even a single resource needs a logged decision, since a database that cannot prepare goes
    // with it.
    coordinator.setCommitOnePhase(false);
    coordinator.setDynamic1PC(false);
    RecoveryEnvironmentBean recovery = recoveryPropertyManager.getRecoveryEnvironmentBean();
    recovery.setRecoveryListener(false);
    recovery.setRecoveryModuleClassNames(List.of());
    recovery.setExpiryScannerClassNames(List.of());
    recovery.setExpiryScanInterval(0);
    // Without this, a replay cannot read the records of XA resources.
    Implementations.initialise();
    EngineStore store = new EngineStore();
    // The constructor is how Narayana takes stores that it has not made itself.
    new StoreManager(store, store, store);
    RecoveryManager.manager(RecoveryManager.DIRECT_MANAGEMENT);
  }
}
