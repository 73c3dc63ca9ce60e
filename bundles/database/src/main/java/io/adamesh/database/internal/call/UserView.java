package io.adamesh.database.internal.call;

import io.adamesh.api.call.Caller;
import io.adamesh.database.internal.hold.Hold;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operator sees of a user.
 *
 * @param userId the one that it gave on OP, or empty
 * @param awaited the hold that its call waits for, or null
 * @param sinceLastCall from the time at which that call arrived
 */
public record UserView(
    long session,
    Caller caller,
    String userId,
    List<Hold> holds,
    @Nullable Hold awaited,
    Duration sinceLastCall) {}
